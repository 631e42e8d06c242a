package io.catopt.api.internal.differences;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Hessian from a given gradient. */
public final class GradientDifferences {
  private static final double SUFFICIENT_ERROR = 1e-8;

  /** A product is taken again if its step proves to be off by more than this factor. */
  private static final double STEP_DRIFT = 30;

  private static final int RETRIES = 2;

  private final UnaryOperator<double[]> gradient;
  private final LearntStep[] steps;

  /** The length of the last product's move. */
  private double distance;

  /** The change in the gradient, over its rounding, that the last search found best; or NaN. */
  private double aim = Double.NaN;

  /** Starts with nothing known of the gradient, which must return a new array each time. */
  public GradientDifferences(int dimension, UnaryOperator<double[]> gradient) {
    this.gradient = gradient;
    this.steps =
        Stream.generate(() -> new LearntStep(SUFFICIENT_ERROR))
            .limit(dimension <= Sizes.SMALL ? dimension : 0)
            .toArray(LearntStep[]::new);
  }

  /** Returns the Hessian at a point with the given gradient. It evaluates nothing until used. */
  public Hessian hessian(Probes probes, double[] here) {
    aim = Double.NaN;
    return here.length == steps.length
        ? new DifferencedHessian(here.length, () -> lowerTriangle(probes, here))
        : DifferencedHessian.ofProducts(probes, vector -> product(probes, here, vector));
  }

  /** Each entry is in two columns, whose steps may suit it very differently. */
  private double[][] lowerTriangle(Probes probes, double[] here) {
    int n = here.length;
    Column[] columns = new Column[n];
    Arrays.setAll(columns, j -> column(probes, here, j));
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        boolean mirrored =
            columns[i].error(j, steps[j].noise()) < columns[j].error(i, steps[i].noise());
        rows[i][j] = mirrored ? columns[i].entry(j) : columns[j].entry(i);
      }
    }
    return rows;
  }

  private Column column(Probes probes, double[] here, int variable) {
    DoubleFunction<double[]> along = probes.gradients(gradient, t -> probes.moved(variable, t));
    Line own =
        new Line(
            t ->
                DifferencedHessian.isFinite(along.apply(t)) ? along.apply(t)[variable] : Double.NaN,
            here[variable],
            probes.point()[variable]);
    return Column.of(
        steps[variable].on(own, variable == 0 ? 0 : steps[variable - 1].noise()), here, along);
  }

  /**
   * Costs one gradient as a rule. Only the first product at a point searches for its step; the
   * others aim at the same ratio of change to rounding, which has no units and so suits any vector.
   */
  private double[] product(Probes probes, double[] here, double[] vector) {
    double norm = Vectors.norm(vector);
    DoubleFunction<double[]> along =
        probes.gradients(gradient, t -> probes.moved(vector, t / norm));
    double[] product = new double[here.length];
    double trial = distance;
    for (int k = 0;
        k <= RETRIES && Double.isFinite(aim) && trial > 0 && Double.isFinite(trial);
        k++) {
      double[] there = along.apply(trial);
      double factor = norm / trial;
      Arrays.setAll(product, i -> (there[i] - here[i]) * factor);
      double excess = trial / norm * clarity(probes.point(), here, vector, product) / aim;
      if (excess > 1 / STEP_DRIFT && excess < STEP_DRIFT) {
        distance = trial;
        return product;
      }
      trial /= excess;
    }
    return search(probes.point(), here, vector, along);
  }

  private double[] search(
      double[] x, double[] here, double[] vector, DoubleFunction<double[]> along) {
    double norm = Vectors.norm(vector);
    double[] product = new double[x.length];
    DoubleUnaryOperator slopes = t -> Vectors.dot(vector, along.apply(t));
    double centre = Vectors.dot(vector, here);
    double rawOrigin = 0;
    for (int i = 0; i < x.length; i++) {
      rawOrigin += Math.abs(x[i] * (vector[i] / norm));
    }
    Stencil first = new Stencil(new Line(slopes, centre, 0), Line.firstStep(rawOrigin));
    // The line's own coordinate, as far as rounding goes: the variables', weighted by their effect.
    Column rough = Column.of(first, here, along);
    Arrays.setAll(product, rough::entry);
    double weighted = norm / clarity(x, new double[x.length], vector, product);
    double origin = Double.isFinite(weighted) ? weighted : rawOrigin;
    Ladder ladder = new Ladder(new Line(slopes, centre, origin), Line.firstStep(origin));
    Stencil best = ladder.best();
    if (!first.isInside() && !movesAll(x, vector, best.step() / norm)) {
      // Only rounding has kept it inside the domain.
      Arrays.fill(product, Double.NaN);
      return product;
    }
    Column column = Column.of(best, here, along);
    Arrays.setAll(product, i -> column.entry(i) * norm);
    // A forward difference takes the square root of the relative noise, a central one its cube
    // root.
    distance = best.step() * Math.pow(Math.min(1, ladder.noise() / best.variation()), 0.25);
    aim = distance / norm * clarity(x, here, vector, product);
    return product;
  }

  private static boolean movesAll(double[] x, double[] vector, double step) {
    return IntStream.range(0, x.length)
        .allMatch(
            i ->
                vector[i] == 0
                    || Math.abs(step * vector[i]) >= Ladder.LEAST_UNITS * Math.ulp(x[i]));
  }

  /** Returns the gradient's change along a vector, over the size of what is rounded: g and x. */
  private static double clarity(double[] x, double[] here, double[] vector, double[] product) {
    double change = 0;
    double rounded = 0;
    for (int i = 0; i < x.length; i++) {
      change += Math.abs(vector[i] * product[i]);
      rounded += Math.abs(vector[i] * here[i]) + Math.abs(x[i] * product[i]);
    }
    return change / rounded;
  }

  /** The whole gradient at a stencil's points. */
  private record Column(Stencil stencil, double[] here, double[] first, double[] second) {
    static Column of(Stencil stencil, double[] here, DoubleFunction<double[]> along) {
      return new Column(
          stencil, here, along.apply(stencil.offset(0)), along.apply(stencil.offset(1)));
    }

    double entry(int row) {
      return stencil.riseThrough(first[row] - here[row], second[row] - here[row]) / stencil.step();
    }

    /** Guesses the cubic term to be as far below the quadratic as that is below the linear. */
    double error(int row, double noise) {
      double rise = Math.abs(entry(row)) * stencil.step();
      double bend = Math.abs(stencil.bendThrough(first[row] - here[row], second[row] - here[row]));
      double truncation = bend < rise ? bend * (bend / rise) : bend;
      return (noise + Math.ulp(rise) + truncation) / stencil.step();
    }
  }
}

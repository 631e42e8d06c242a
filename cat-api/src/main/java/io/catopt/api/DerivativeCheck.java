package io.catopt.api;

import static java.util.stream.Collectors.joining;

import io.catopt.api.internal.differences.Ladder;
import io.catopt.api.internal.differences.Line;
import io.catopt.api.internal.differences.Probes;
import io.catopt.api.internal.differences.Stencil;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares an objective's derivatives with central differences, and its Hessian's forms with one
 * another.
 *
 * <p>Each difference finds its own step and its own noise, and is one-sided at the edge of the
 * domain, so the verdict does not depend on the units of f or of a variable. Up to {@value
 * #ALL_COORDINATES} variables every entry is checked. Beyond that, generic directions cover all
 * entries at once, and bisection on them finds a wrong one.
 */
public final class DerivativeCheck {
  /** The largest relative error that passes. */
  public static final double TOLERANCE = 1e-5;

  private static final int ALL_COORDINATES = 300;
  private static final int LARGEST_DENSE = 3000;
  private static final long LARGEST_SPARSE = 50_000_000;

  /**
   * Entries this far below the largest are judged against that level, not against themselves. Each
   * is first multiplied by its variable's step, which takes out the variable's units.
   */
  private static final double SMALL_ENTRY = 1e-4;

  /** The worst disagreement of one kind. */
  public interface Finding {
    /** Returns the relative error; infinite if a derivative is not finite. */
    double error();

    /** Returns the entry, counted from 1, and the two values, in words. */
    String description();
  }

  private record Mismatch(double error, String description) implements Finding {
    static final Mismatch NONE = new Mismatch(0, "agrees to rounding");

    Mismatch worse(Mismatch other) {
      return other.error > error ? other : this;
    }
  }

  /** A good difference step for each variable, and the noise of f. */
  private record Scale(double[] steps, double noise) {
    /** Returns the entries of a gradient, or of a product, in the units of f. */
    double[] weigh(double[] entries) {
      return IntStream.range(0, steps.length).mapToDouble(i -> entries[i] * steps[i]).toArray();
    }

    double size(double[] entries) {
      double norm = Vectors.norm(weigh(entries));
      return Double.isFinite(norm) ? norm : 0;
    }

    double[] direction(int from, int to) {
      double[] direction = new double[steps.length];
      for (int i = from; i < to; i++) {
        direction[i] = steps[i] * (to - from == 1 ? 1 : 1 + Math.sin(i) / 2);
      }
      return direction;
    }
  }

  private final Objective objective;
  private final double[] point;
  private final double[] gradient;
  private final double value;
  private final Probes probes;
  private final Finding gradientFinding;
  private final Finding hessianFinding;
  private final Finding consistencyFinding;

  private DerivativeCheck(Objective objective, double[] point) {
    this.objective = objective;
    this.point = point.clone();
    this.value = objective.value(point.clone());
    if (!Double.isFinite(value)) {
      throw new InputException(
          "f is " + value + " at the point to check; choose one in its domain");
    }
    this.gradient = gradientAt(point.clone());
    Hessian hessian = objective.hessian(point.clone());
    this.probes = new Probes(this.point, objective.bounds());
    List<Scale> scales = scales();
    Mismatch slopes = Mismatch.NONE;
    Mismatch columns = Mismatch.NONE;
    Mismatch forms = Mismatch.NONE;
    for (Scale scale : scales) {
      double floor = SMALL_ENTRY * scale.size(gradient);
      slopes =
          slopes.worse(
              search(
                  (from, to) ->
                      isFixed(from, to) ? Mismatch.NONE : compareSlope(scale, from, to, floor)));
      columns =
          columns.worse(
              search(
                  (from, to) ->
                      isFixed(from, to)
                          ? Mismatch.NONE
                          : compareColumns(hessian, scale, from, to)));
      forms = forms.worse(compareForms(hessian, scale));
    }
    this.gradientFinding = slopes;
    this.hessianFinding = columns;
    this.consistencyFinding = forms;
  }

  /**
   * Checks the derivatives at a point, which is moved into any bounds. It evaluates only within
   * them.
   */
  public static DerivativeCheck of(Objective objective, double[] point) {
    if (point.length != objective.dimension()) {
      throw new InputException(
          "the point has "
              + point.length
              + " components, but the objective has "
              + objective.dimension()
              + " variables");
    }
    return new DerivativeCheck(Bounds.none().applyTo(objective), objective.bounds().project(point));
  }

  /** Returns f at the point. */
  public double value() {
    return value;
  }

  /** Returns ‖∇f‖ at the point, projected if there are bounds. */
  public double gradientNorm() {
    return objective.bounds().stationarity(point, gradient);
  }

  /** Returns the gradient's worst entry, against differences of f. */
  public Finding gradient() {
    return gradientFinding;
  }

  /** Returns the worst entry of the Hessian's products, against differences of the gradient. */
  public Finding hessian() {
    return hessianFinding;
  }

  /** Returns the worst disagreement between two ways of computing one thing. */
  public Finding consistency() {
    return consistencyFinding;
  }

  /** Returns whether all three errors are within {@link #TOLERANCE}. */
  public boolean passed() {
    return Stream.of(gradientFinding, hessianFinding, consistencyFinding)
        .allMatch(f -> f.error() <= TOLERANCE);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "gradient     error %.1e  %s%nHessian      error %.1e  %s%nconsistency  error %.1e  %s",
        gradientFinding.error(),
        gradientFinding.description(),
        hessianFinding.error(),
        hessianFinding.description(),
        consistencyFinding.error(),
        consistencyFinding.description());
  }

  private Mismatch search(BiFunction<Integer, Integer, Mismatch> compareBlock) {
    int n = point.length;
    int blocks = Math.min(n, n <= ALL_COORDINATES ? n : 16);
    Mismatch worst = Mismatch.NONE;
    int from = 0;
    int to = 0;
    for (int block = 0; block < blocks; block++) {
      int start = (int) ((long) n * block / blocks);
      int end = (int) ((long) n * (block + 1) / blocks);
      Mismatch found = compareBlock.apply(start, end);
      if (found.error > worst.error) {
        worst = found;
        from = start;
        to = end;
      }
    }
    Mismatch narrowed = worst;
    while (narrowed.error > TOLERANCE && to - from > 1) {
      int middle = (from + to) >>> 1;
      Mismatch left = compareBlock.apply(from, middle);
      Mismatch right = compareBlock.apply(middle, to);
      narrowed = left.worse(right);
      from = right.error > left.error ? middle : from;
      to = right.error > left.error ? to : middle;
    }
    return narrowed.error > TOLERANCE ? narrowed : worst;
  }

  /**
   * Too many variables to measure one by one are taken to be alike, and then to be each of the size
   * of its value. A wrong entry that one guess hides, the other shows.
   */
  private List<Scale> scales() {
    int n = point.length;
    double[] steps = DoubleStream.of(point).map(Line::firstStep).toArray();
    if (n > ALL_COORDINATES) {
      double[] alike = new double[n];
      Arrays.fill(alike, DoubleStream.of(steps).sorted().skip(n / 2).findFirst().orElseThrow());
      return (Arrays.equals(alike, steps) ? Stream.of(steps) : Stream.of(alike, steps))
          .map(this::fitted)
          .toList();
    }
    double noise = 0;
    for (int i : IntStream.range(0, n).filter(k -> !isFixed(k, k + 1)).toArray()) {
      Ladder ladder = new Ladder(probes.axis(objective::value, value, i), steps[i]);
      steps[i] = ladder.best().step();
      noise = Math.max(noise, ladder.noise());
    }
    return List.of(new Scale(steps, noise));
  }

  private Scale fitted(double[] steps) {
    Path all = path(new Scale(steps, 0), 0, steps.length);
    Ladder ladder = all.ladder(t -> probes.value(objective::value, all.points.apply(t)), value);
    return new Scale(
        DoubleStream.of(steps).map(h -> h * ladder.best().step()).toArray(), ladder.noise());
  }

  /** The points at each offset along a direction, of which {@code step} is a good one. */
  private record Path(
      double[] direction, DoubleFunction<double[]> points, double origin, double step) {
    Ladder ladder(DoubleUnaryOperator values, double centre) {
      return new Ladder(new Line(values, centre, origin), step);
    }
  }

  private Path path(Scale scale, int from, int to) {
    if (to - from == 1) {
      double[] axis = new double[point.length];
      axis[from] = 1;
      return new Path(axis, t -> probes.moved(from, t), point[from], scale.steps[from]);
    }
    double[] direction = scale.direction(from, to);
    Bounds bounds = objective.bounds();
    // Each variable heads for its farther bound, so that one side of the line lies within all.
    for (int i = from; i < to; i++) {
      direction[i] *=
          isFixed(i, i + 1) ? 0 : bounds.upper(i) - point[i] < point[i] - bounds.lower(i) ? -1 : 1;
    }
    return new Path(direction, t -> probes.moved(direction, t), 0, 1);
  }

  private boolean isFixed(int from, int to) {
    return IntStream.range(from, to)
        .allMatch(i -> objective.bounds().lower(i) == objective.bounds().upper(i));
  }

  private double[] gradientAt(double[] x) {
    double[] result = new double[x.length];
    objective.gradient(x, result);
    return result;
  }

  /** Returns the variables' names in brackets, if they have any. */
  private String named(int... variables) {
    String names =
        IntStream.of(variables)
            .mapToObj(objective::variableName)
            .flatMap(Optional::stream)
            .collect(joining(", "));
    return names.isEmpty() ? "" : " (" + names + ")";
  }

  private Mismatch compareSlope(Scale scale, int from, int to, double floor) {
    Path path = path(scale, from, to);
    double claimed = 0;
    for (int i = from; i < to; i++) {
      claimed += gradient[i] * path.direction[i];
    }
    Ladder ladder = path.ladder(t -> probes.value(objective::value, path.points.apply(t)), value);
    String name =
        to - from == 1
            ? "component " + to + named(from)
            : "slope in variables " + (from + 1) + " to " + to;
    return mismatch(
        name, claimed, ladder.best().slope(), error(claimed, ladder, floor / path.step));
  }

  private Mismatch compareColumns(Hessian hessian, Scale scale, int from, int to) {
    Path path = path(scale, from, to);
    double[] claimed = new double[point.length];
    hessian.multiply(path.direction.clone(), claimed);
    double floor = SMALL_ENTRY * scale.size(claimed);
    DoubleFunction<double[]> gradients = probes.gradients(this::gradientAt, path.points);
    int worst = from;
    double worstError = -1;
    double worstEstimate = 0;
    for (int i : IntStream.range(0, claimed.length).filter(k -> !isFixed(k, k + 1)).toArray()) {
      int row = i;
      DoubleUnaryOperator values = t -> gradients.apply(t)[row];
      // Most entries agree at once, and need no search.
      double estimate = new Stencil(new Line(values, gradient[i], path.origin), path.step).slope();
      double error =
          relative(Math.abs(estimate - claimed[i]), claimed[i], estimate, floor / scale.steps[i]);
      if (error > 0.01 * TOLERANCE) {
        Ladder ladder = path.ladder(values, gradient[i]);
        estimate = ladder.best().slope();
        error = error(claimed[i], ladder, floor / scale.steps[i]);
      }
      if (error > worstError) {
        worst = i;
        worstError = error;
        worstEstimate = estimate;
      }
    }
    String name =
        "entry ("
            + (worst + 1)
            + ", "
            + (to - from == 1 ? "" : (from + 1) + " to ")
            + to
            + ")"
            + (to - from == 1 ? named(worst, from) : "");
    return mismatch(name, claimed[worst], worstEstimate, worstError);
  }

  private static double error(double claimed, Ladder ladder, double floor) {
    return relative(ladder.disagreement(claimed), claimed, ladder.best().slope(), floor);
  }

  private static double relative(double distance, double first, double second, double floor) {
    double error =
        distance == 0 ? 0 : distance / Math.max(Math.max(Math.abs(first), Math.abs(second)), floor);
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private static Mismatch mismatch(String name, double claimed, double estimate, double error) {
    return new Mismatch(
        error,
        String.format(Locale.ROOT, "%s is %.8g; differences give %.8g", name, claimed, estimate));
  }

  private Mismatch compareForms(Hessian hessian, Scale scale) {
    int n = point.length;
    double[] together = new double[n];
    double[] valueTogether = {objective.valueAndGradient(point.clone(), together)};
    double floor = 10 * scale.noise / TOLERANCE;
    Mismatch worst =
        differ("the value of valueAndGradient", valueTogether, new double[] {value}, floor)
            .worse(
                differ(
                    "the gradient of valueAndGradient",
                    scale.weigh(together),
                    scale.weigh(gradient),
                    floor));
    double[] vector = scale.weigh(Vectors.genericUnit(n));
    double[] expected = new double[n];
    double[] product = new double[n];
    hessian.multiply(vector.clone(), expected);
    if (hessian.dense().isPresent() && n <= LARGEST_DENSE) {
      double[] matrix = new double[n * n];
      hessian.toDense(matrix);
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
          product[i] += matrix[Math.max(i, j) + Math.min(i, j) * n] * vector[j];
        }
      }
      worst =
          worst.worse(
              differ(
                  "a product with the dense Hessian",
                  scale.weigh(product),
                  scale.weigh(expected),
                  scale.noise));
    }
    Optional<Hessian.SparseForm> sparse =
        hessian.sparse().filter(form -> form.entryBound() <= LARGEST_SPARSE);
    if (sparse.isPresent()) {
      double[] values = new double[sparse.get().pattern().entries()];
      sparse.get().assemble(values);
      sparse.get().pattern().multiply(values, vector, product);
      worst =
          worst.worse(
              differ(
                  "a product with the sparse Hessian",
                  scale.weigh(product),
                  scale.weigh(expected),
                  scale.noise));
    }
    return worst;
  }

  private static Mismatch differ(String what, double[] actual, double[] expected, double floor) {
    double[] difference = actual.clone();
    Vectors.addScaled(difference, -1, expected);
    double error =
        relative(Vectors.norm(difference), Vectors.norm(actual), Vectors.norm(expected), floor);
    return error <= 1e-12
        ? Mismatch.NONE
        : new Mismatch(error, what + " differs from the direct one");
  }
}

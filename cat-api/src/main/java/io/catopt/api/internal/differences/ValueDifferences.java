package io.catopt.api.internal.differences;

import io.catopt.api.Hessian;
import io.catopt.api.internal.Sizes;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The gradient and the Hessian from values of f. */
public final class ValueDifferences {
  /** A slope whose rise is less than this many times the noise is worth four more values. */
  private static final double FEW_DIGITS = 1e6;

  /**
   * See {@link #widened}. A quartic's best power is 0.4; less is safer where f is not so smooth.
   */
  private static final double CURVATURE_POWER = 0.25;

  private static final double QUARTIC_POWER = 0.3;

  /** A rise of at most this share of the bend cannot be told from none. */
  private static final double UNSEEN = Math.sqrt(Math.ulp(1.0));

  private final ToDoubleFunction<double[]> function;
  private final LearntStep[] steps;

  /** Starts with nothing known of f. */
  public ValueDifferences(int dimension, ToDoubleFunction<double[]> function) {
    this.function = function;
    this.steps =
        Stream.generate(() -> new LearntStep(0)).limit(dimension).toArray(LearntStep[]::new);
  }

  /** Takes the differences along each axis, at a point where f has the given finite value. */
  public Local at(Probes probes, double value) {
    return new Local(probes, value);
  }

  /** The derivatives at one point. */
  public final class Local {
    private final Probes probes;
    private final double value;
    private final Stencil[] stencils = new Stencil[steps.length];
    private final double[] noise = new double[steps.length];

    private Local(Probes probes, double value) {
      this.probes = probes;
      this.value = value;
      for (int i = 0; i < stencils.length; i++) {
        stencils[i] = steps[i].on(axis(i));
        noise[i] = steps[i].noise();
      }
    }

    private Line axis(int variable) {
      return probes.axis(function, value, variable);
    }

    /** Returns the gradient. */
    public double[] gradient() {
      double[] gradient = new double[stencils.length];
      for (int i = 0; i < gradient.length; i++) {
        double slope = slope(i);
        // Where f is 0, no noise would excuse a slope that is only the rounding of its changes.
        gradient[i] =
            Math.abs(slope) * stencils[i].step() <= UNSEEN * stencils[i].variation() ? 0 : slope;
      }
      return gradient;
    }

    /**
     * Near a minimiser a parabola's slope is mostly error, which an ill-conditioned Hessian
     * magnifies. A quartic bears a wider step; it is believed if the parabola does not refute it.
     */
    private double slope(int variable) {
      Stencil narrow = stencils[variable];
      double slope = narrow.slope();
      if (narrow.isFlat() || !(Math.abs(slope) * narrow.step() < FEW_DIGITS * noise[variable])) {
        return slope;
      }
      double refined =
          new Stencil(axis(variable), widened(narrow, noise[variable], QUARTIC_POWER))
              .refinedSlope();
      return Math.abs(refined - slope) * narrow.step() <= 8 * noise[variable] ? refined : slope;
    }

    /** Returns the Hessian, which evaluates nothing until it is used. */
    public Hessian hessian() {
      int n = stencils.length;
      return n <= Sizes.SMALL
          ? new DifferencedHessian(n, this::lowerTriangle)
          : DifferencedHessian.ofProducts(probes, this::product);
    }

    private double[][] lowerTriangle() {
      int n = stencils.length;
      Stencil[] wide = new Stencil[n];
      Arrays.setAll(wide, this::forCurvature);
      double coarsest = Stream.of(wide).mapToDouble(Stencil::rounding).max().orElse(0);
      double[][] rows = new double[n][];
      for (int i = 0; i < n; i++) {
        rows[i] = new double[i + 1];
        rows[i][i] = wide[i].curvature();
        if (n > 1 && (wide[i].isFlat() || noise[i] < coarsest / FEW_DIGITS)) {
          Stencil wider = new Stencil(axis(i), widthOffTheAxis(i, wide));
          wide[i] = wider.isInside() ? wider : wide[i];
        }
        for (int j = 0; j < i; j++) {
          rows[i][j] = mixed(i, wide[i], j, wide[j]);
        }
      }
      return rows;
    }

    /**
     * Returns a wider stencil, unless that meets a kink or a feature that the narrow one missed.
     */
    private Stencil forCurvature(int variable) {
      Stencil narrow = stencils[variable];
      if (narrow.isFlat()) {
        return narrow;
      }
      Stencil wide = new Stencil(axis(variable), widened(narrow, noise[variable], CURVATURE_POWER));
      double difference =
          Math.abs(wide.curvature() - narrow.curvature()) * narrow.step() * narrow.step();
      return difference <= 16 * noise[variable] + 1e-2 * narrow.signal() ? wide : narrow;
    }

    /**
     * A variable with next to no effect here, as a rate whose amplitude is 0, shows its scale
     * nearby.
     */
    private double widthOffTheAxis(int variable, Stencil[] wide) {
      double[] nearby = probes.moved(Stream.of(wide).mapToDouble(s -> s.offset(0)).toArray(), 1);
      nearby[variable] = probes.point()[variable];
      double there = probes.value(function, nearby.clone());
      if (!Double.isFinite(there)) {
        return wide[variable].step();
      }
      Ladder ladder =
          new Ladder(
              probes.about(nearby).axis(function, there, variable), stencils[variable].step());
      return ladder.best().isFlat()
          ? wide[variable].step()
          : widened(ladder.best(), ladder.noise(), CURVATURE_POWER);
    }

    /** Opposite corners cancel each other's error; at the domain's edge any one corner must do. */
    private double mixed(int i, Stencil first, int j, Stencil second) {
      double ahead = corner(i, first, 0, j, second, 0);
      double behind = corner(i, first, 1, j, second, 1);
      double entry = (ahead + behind) / 2;
      if (entry * entry > 4 * Math.abs(first.curvature() * second.curvature())) {
        // The steps suit the axes, and a term x²y² may then pass for a saddle. Four corners cancel
        // it.
        double across = corner(i, first, 0, j, second, 1) + corner(i, first, 1, j, second, 0);
        entry = Double.isFinite(across) ? entry / 2 + across / 4 : entry;
      }
      if (!Double.isFinite(entry)) {
        entry = Double.isFinite(ahead) ? ahead : behind;
      }
      for (int side = 0; side < 2 && !Double.isFinite(entry); side++) {
        entry = corner(i, first, side, j, second, 1 - side);
      }
      return entry;
    }

    private double corner(int i, Stencil first, int a, int j, Stencil second, int b) {
      double[] x = probes.moved(i, first.offset(a));
      x[j] += second.offset(b);
      double change = probes.value(function, x) - value;
      return (change - first.change(a) - second.change(b)) / first.offset(a) / second.offset(b);
    }

    /** Differences the slopes at unchanged steps, with no variable moved by more than its own. */
    private double[] product(double[] vector) {
      double reach = 0;
      for (int i = 0; i < vector.length; i++) {
        reach = Math.max(reach, Math.abs(vector[i]) / stencils[i].step());
      }
      double[] product = new double[vector.length];
      for (double offset : new double[] {1 / reach, -1 / reach}) {
        Probes moved = probes.about(probes.moved(vector, offset));
        double there = probes.value(function, moved.point().clone());
        if (Double.isFinite(there)) {
          for (int i = 0; i < product.length; i++) {
            Line line = moved.axis(function, there, i);
            Stencil same = new Stencil(line, stencils[i].step());
            // A step that fits between the bounds at one point need not fit at the next.
            Stencil inside = same.isInside() ? same : new Stencil(line, same.step() / 4);
            product[i] = (inside.slope() - stencils[i].slope()) / offset;
          }
          return product;
        }
      }
      Arrays.fill(product, Double.NaN);
      return product;
    }
  }

  /**
   * Returns the step for a formula of higher order. If the noise is the part ε of f's range, a
   * slope takes a step of ε^(1/3) of the variable's and has signal ε^(-1/3) times its noise; a
   * second derivative takes ε^(1/4), which is wider by the fourth root of that.
   */
  private static double widened(Stencil stencil, double noise, double power) {
    double clarity = stencil.signal() / noise;
    // A step that is already wider than a slope needs has used up part of the margin.
    double factor =
        clarity <= Ladder.ENOUGH
            ? Math.pow(clarity, power)
            : Math.pow(Ladder.ENOUGH, power) * Math.sqrt(Ladder.ENOUGH / clarity);
    return stencil.step() * (factor > 1 ? factor : 1);
  }
}

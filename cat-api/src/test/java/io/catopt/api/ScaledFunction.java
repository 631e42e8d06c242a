package io.catopt.api;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Σ (z[i]²/10 − exp(−z[i]²)) + Σ sin(z[i]) z[i+1] / 4, in other units: x = centre + width · z, and
 * f times {@code unit}. It is undefined below {@code walls}.
 */
record ScaledFunction(double unit, double[] centres, double[] widths, double[] walls) {
  /** Where the variables' zeros and the domain's edges are. */
  enum Kind {
    PLAIN,
    FAR_CENTRE,
    AT_ZERO,
    NEXT_TO_ZERO,
    ON_THE_EDGE,
    NEAR_THE_EDGE
  }

  /** A function and a point at which to differentiate it. */
  record Sample(ScaledFunction function, double[] point) {}

  static Sample sample(int n, Kind kind, long seed) {
    Random random = new Random(seed);
    double[] widths = random.doubles(n, -12, 12).map(power -> Math.pow(10, power)).toArray();
    double[] centres = new double[n];
    double[] point = new double[n];
    double[] walls = new double[n];
    for (int i = 0; i < n; i++) {
      point[i] =
          widths[i]
              * switch (kind) {
                case FAR_CENTRE -> Math.pow(10, random.nextDouble(2, 8));
                case AT_ZERO -> 0;
                case NEXT_TO_ZERO -> Math.pow(10, random.nextDouble(-20, -5));
                default -> random.nextGaussian();
              };
      centres[i] = point[i] - widths[i] * random.nextDouble(-1.5, 1.5);
      walls[i] =
          switch (kind) {
            case ON_THE_EDGE -> point[i];
            case NEAR_THE_EDGE -> point[i] - widths[i] * Math.pow(10, random.nextDouble(-14, -2));
            default -> Double.NEGATIVE_INFINITY;
          };
    }
    double unit = Math.pow(10, random.nextDouble(-12, 12));
    return new Sample(new ScaledFunction(unit, centres, widths, walls), point);
  }

  int dimension() {
    return widths.length;
  }

  private double z(double[] x, int i) {
    if (i < 0 || i == x.length) {
      return 0;
    }
    return x[i] < walls[i] ? Double.NaN : (x[i] - centres[i]) / widths[i];
  }

  double shape(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double z = z(x, i);
      sum += z * z / 10 - Math.exp(-z * z) + Math.sin(z) * z(x, i + 1) / 4;
    }
    return sum;
  }

  double value(double[] x) {
    return unit * shape(x);
  }

  double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double z = z(x, i);
      double coupling = (Math.cos(z) * z(x, i + 1) + Math.sin(z(x, i - 1))) / 4;
      gradient[i] = unit / widths[i] * (z / 5 + 2 * z * Math.exp(-z * z) + coupling);
    }
    return gradient;
  }

  double[][] hessian(double[] x) {
    double[][] rows = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      double z = z(x, i);
      double own = 0.2 + (2 - 4 * z * z) * Math.exp(-z * z) - Math.sin(z) * z(x, i + 1) / 4;
      rows[i] = new double[i + 1];
      rows[i][i] = unit / widths[i] / widths[i] * own;
      if (i > 0) {
        rows[i][i - 1] = unit / widths[i] / widths[i - 1] * Math.cos(z(x, i - 1)) / 4;
      }
    }
    return rows;
  }

  /** Returns the largest error of an objective's gradient, in the function's own units. */
  double gradientError(Objective objective, double[] x) {
    double[] found = new double[x.length];
    objective.gradient(x.clone(), found);
    return distance(found, gradient(x));
  }

  /** Returns the same for a product with a vector that is given in those units. */
  double productError(Hessian hessian, double[] x, double[] vector) {
    double[] scaled =
        IntStream.range(0, x.length).mapToDouble(i -> vector[i] * widths[i]).toArray();
    double[] found = new double[x.length];
    double[] exact = new double[x.length];
    hessian.multiply(scaled, found);
    Hessian.of(hessian(x)).multiply(scaled, exact);
    return distance(found, exact);
  }

  private double distance(double[] found, double[] exact) {
    DoubleStream errors =
        IntStream.range(0, found.length).mapToDouble(i -> (found[i] - exact[i]) * widths[i] / unit);
    return errors.map(Math::abs).max().orElseThrow();
  }
}

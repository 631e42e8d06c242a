package io.catopt.experiments.verdicts;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded problem whose verdict is known by construction: a {@link Core} beside a convex chain of
 * further variables, with bounds, a rotation, other units, noise and missing derivatives.
 */
public final class KnownProblem implements Known {
  private static final int[] SIZES = {
    0, 0, 0, 0, 1, 1, 2, 2, 3, 5, 8, 12, 20, 63, 66, 99, 102, 140
  };
  private static final double LINK = 0.4;

  private enum Given {
    HESSIAN,
    PRODUCTS,
    GRADIENT,
    VALUES
  }

  private final long seed;
  private final Core core;
  private final Objective inner;
  private final int first;
  private final int n;
  private final Given given;
  private final boolean atAnswer;
  private final double angle;
  private final double factor;
  private final double offset;
  private final double noise;
  private final double[] units;
  private final double[] centres;
  private final double[] multipliers;
  private final double[] lower;
  private final double[] upper;
  private final double[] start;
  private final Bounds bounds;

  /** Most differences leave the core where it was. */
  private double[] lastCore = {};

  private double lastCoreValue;

  /** Draws one around a function of the first table. */
  public KnownProblem(long seed) {
    this(Core.ALL, seed);
  }

  /** Draws one around a function of the second. */
  public static KnownProblem further(long seed) {
    return new KnownProblem(Core.FURTHER, seed);
  }

  private KnownProblem(List<Core> cores, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    this.seed = seed;
    core = cores.get(random.nextInt(cores.size()));
    inner = core.problem().objective();
    first = inner.dimension();
    n = Math.max(first, SIZES[random.nextInt(SIZES.length)] + random.nextInt(2));
    given = Given.values()[random.nextInt(Given.values().length)];
    atAnswer = core.answer() != null && random.nextInt(6) == 0;
    boolean rotated = !core.isBounded() && n > first && random.nextInt(3) == 0;
    angle = rotated ? random.nextDouble(0.2, 1.3) : 0;
    boolean scaled = random.nextBoolean();
    factor = scaled ? Math.pow(10, random.nextDouble(-12, 12)) : 1;
    units = random.doubles(n, -6, 6).map(order -> scaled ? Math.pow(10, order) : 1).toArray();
    offset = new double[] {0, 0, 1, -1000}[random.nextInt(4)];
    noise = random.nextInt(5) == 0 ? Math.pow(10, random.nextDouble(-13, -7)) : 0;
    centres = random.doubles(n, -3, 3).map(c -> Math.abs(c) < 0.3 ? 0 : c).toArray();
    multipliers = new double[n];
    lower = Arrays.copyOf(core.lower(), n);
    upper = Arrays.copyOf(core.upper(), n);
    start = new double[n];
    for (int i = 0; i < first; i++) {
      double drawn = core.from()[i] + random.nextDouble() * (core.to()[i] - core.from()[i]);
      start[i] = atAnswer ? core.answer()[i] : drawn;
    }
    boolean bounded = random.nextBoolean();
    for (int i = first; i < n; i++) {
      drawChainVariable(i, bounded && !(rotated && i == first) ? random.nextInt(6) : 0, random);
    }
    rotate(start, -angle);
    for (int i = 0; i < n; i++) {
      start[i] /= units[i];
      lower[i] /= units[i];
      upper[i] /= units[i];
    }
    bounds = Bounds.of(lower, upper);
  }

  /** Its bound is far, holds it, touches the answer with a multiplier of 0, or is absent. */
  private void drawChainVariable(int i, int kind, SplittableRandom random) {
    lower[i] = kind == 1 ? centres[i] - 4 : kind == 2 ? centres[i] : Double.NEGATIVE_INFINITY;
    upper[i] = kind == 1 ? centres[i] + 4 : kind == 3 ? centres[i] : Double.POSITIVE_INFINITY;
    multipliers[i] = kind == 2 ? random.nextDouble(0.1, 2) : 0;
    double drawn = centres[i] + (atAnswer ? 0 : random.nextDouble(-1.5, 1.5));
    start[i] = Math.max(lower[i], Math.min(upper[i], drawn));
  }

  /** Mixes the core's first variable with the chain's. */
  private double[] rotate(double[] vector, double by) {
    if (by != 0) {
      double own = vector[0];
      vector[0] = Math.cos(by) * own - Math.sin(by) * vector[first];
      vector[first] = Math.sin(by) * own + Math.cos(by) * vector[first];
    }
    return vector;
  }

  private double[] inward(double[] x) {
    double[] z = new double[n];
    Vectors.setProduct(z, units, x);
    return rotate(z, angle);
  }

  private double[] outward(double[] gradient) {
    Vectors.setProduct(gradient, units, rotate(gradient, -angle));
    Vectors.setScaled(gradient, factor, gradient);
    return gradient;
  }

  private double link(double[] z, int i) {
    return z[i] - centres[i] - (i > first ? LINK * (z[i - 1] - centres[i - 1]) : 0);
  }

  /** Returns f in the core's units, without the noise and the offset. */
  private double smoothValue(double[] x) {
    double[] z = inward(x);
    if (!Arrays.equals(z, 0, first, lastCore, 0, lastCore.length)) {
      lastCore = Arrays.copyOf(z, first);
      lastCoreValue = inner.value(lastCore.clone());
    }
    double sum = lastCoreValue;
    for (int i = first; i < n; i++) {
      double square = link(z, i) * link(z, i);
      sum += square + square * square / 4 + multipliers[i] * (z[i] - centres[i]);
    }
    return sum;
  }

  private double value(double[] x) {
    if (!bounds.contains(x)) {
      throw new AssertionError("evaluated outside the bounds: " + this);
    }
    long key = seed;
    for (int i = 0; noise > 0 && i < n; i++) {
      key = 31 * Long.rotateLeft(key, 17) + Double.doubleToLongBits(x[i] + 0.0);
    }
    return factor * (smoothValue(x) + offset + noise * new SplittableRandom(key).nextDouble(-1, 1));
  }

  private double[] gradient(double[] x) {
    double[] z = inward(x);
    double[] own = new double[first];
    inner.gradient(Arrays.copyOf(z, first), own);
    double[] gradient = Arrays.copyOf(own, n);
    for (int i = first; i < n; i++) {
      double slope = link(z, i) * (2 + link(z, i) * link(z, i));
      gradient[i] += slope + multipliers[i];
      gradient[i - 1] -= i > first ? LINK * slope : 0;
    }
    return outward(gradient);
  }

  private Hessian hessian(double[] x) {
    double[] z = inward(x);
    Hessian own = core.problem().objective().hessian(Arrays.copyOf(z, first));
    return Hessian.ofProducts(
        n,
        (vector, product) -> {
          double[] v = inward(vector);
          double[] image = new double[first];
          own.multiply(Arrays.copyOf(v, first), image);
          image = Arrays.copyOf(image, n);
          for (int i = first; i < n; i++) {
            double along = v[i] - (i > first ? LINK * v[i - 1] : 0);
            double change = along * (2 + 3 * link(z, i) * link(z, i));
            image[i] += change;
            image[i - 1] -= i > first ? LINK * change : 0;
          }
          System.arraycopy(outward(image), 0, product, 0, n);
        });
  }

  private double[][] rows(double[] x) {
    Hessian hessian = hessian(x);
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] unit = new double[n];
      double[] row = new double[n];
      unit[i] = 1;
      hessian.multiply(unit, row);
      rows[i] = Arrays.copyOf(row, i + 1);
    }
    return rows;
  }

  @Override
  public Result solveBy(Solver solver, Options options) {
    Objective objective =
        switch (given) {
          case VALUES -> Objectives.of(n, this::value);
          case GRADIENT -> Objectives.of(n, this::value, this::gradient);
          case HESSIAN -> Objectives.of(n, this::value, this::gradient, this::rows);
          case PRODUCTS ->
              new Forwarding(Objectives.of(n, this::value, this::gradient), this::hessian);
        };
    return solver.minimize(bounds.applyTo(objective), start, options);
  }

  /** Returns false for dozens of variables and values alone, which may take a minute. */
  boolean isQuick() {
    return given != Given.VALUES || n < 50;
  }

  /** Returns whether f is at its least, to about the precision that it has. */
  private boolean isLeast(Result result) {
    return smoothValue(result.point()) - core.least()
        <= 1e-10 + 50 * noise + 1e-13 * Math.abs(offset);
  }

  @Override
  public boolean isRight(Result result) {
    return result.verdict().equals(core.verdict())
        && (core.verdict().equals(Verdict.UNBOUNDED) || isLeast(result));
  }

  @Override
  public boolean isFalselyConverged(Result result) {
    return result.converged() && (core.answer() == null || !isLeast(result));
  }

  @Override
  public String toString() {
    return "seed %d: %s, %s, n = %d from %s%s%s%s%s, offset %.0f, noise %.0e"
        .formatted(
            seed,
            core.text(),
            core.verdict(),
            n,
            given,
            atAnswer ? ", at the answer" : "",
            angle == 0 ? "" : ", rotated",
            factor == 1 ? "" : ", in other units",
            bounds.isNone() ? "" : ", bounded",
            offset,
            noise);
  }
}

package io.catopt.api.internal.differences;

/**
 * The parabola through a line's point and two neighbours: one on each side, or both on one side at
 * the edge of the domain. Two further points, evaluated on demand, show how well it fits.
 *
 * <p>All but the slopes and the curvature are in the units of the function, so their ratios have
 * none.
 */
public final class Stencil {
  /** Irrational ratios, so that values rounded to a coarse grid cannot fit a parabola exactly. */
  private static final double[] OUTER = {(1 + Math.sqrt(5)) / 2, Math.sqrt(2)};

  /** At the best step for a function of ordinary shape, the bend is about this part of the rise. */
  private static final double BEND_PER_RISE = 1e-5;

  private final Line line;
  private final double step;
  private final double[] offsets = new double[4];
  private final double[] changes = new double[4];
  private final double rise;
  private final double bend;
  private double roughness = Double.NaN;

  /** Evaluates the two neighbours. */
  public Stencil(Line line, double wanted) {
    this.line = line;
    this.step = Math.max(wanted, line.narrowest());
    boolean ahead = probe(0, step);
    boolean behind = probe(1, -step);
    if (ahead != behind) {
      probe(ahead ? 1 : 0, ahead ? 2 * step : -2 * step);
    }
    rise = riseThrough(changes[0], changes[1]);
    bend = bendThrough(changes[0], changes[1]);
  }

  private boolean probe(int node, double offset) {
    offsets[node] = line.exact(offset);
    changes[node] = line.change(offsets[node]);
    return Double.isFinite(changes[node]);
  }

  /**
   * Returns the linear term, over one step, of the parabola with these changes at the neighbours.
   */
  double riseThrough(double first, double second) {
    double a = offsets[0] / step;
    double b = offsets[1] / step;
    return (first / a * b - second / b * a) / (b - a);
  }

  /** Returns the quadratic term likewise. */
  double bendThrough(double first, double second) {
    double a = offsets[0] / step;
    double b = offsets[1] / step;
    return (first / a - second / b) / (a - b);
  }

  /** Returns the distance between the points. */
  public double step() {
    return step;
  }

  /** Returns the first derivative, which is not finite if neither side is in the domain. */
  public double slope() {
    return rise / step;
  }

  double curvature() {
    return 2 * bend / step / step;
  }

  /** Returns the offset of neighbour 0 or 1. */
  double offset(int node) {
    return offsets[node];
  }

  /** Returns the change in value at neighbour 0 or 1. */
  double change(int node) {
    return changes[node];
  }

  boolean isInside() {
    return Double.isFinite(rise) && Double.isFinite(bend);
  }

  boolean isOneSided() {
    return (offsets[0] > 0) == (offsets[1] > 0);
  }

  /** Returns whether it is one-sided with no edge right by, as where a wide step overflows. */
  boolean isOneSidedByExcess() {
    double close = Math.copySign(Math.max(1e-9 * step, line.narrowest()), -offsets[0]);
    return isOneSided() && Double.isFinite(line.change(close));
  }

  double bend() {
    return bend;
  }

  boolean isFlat() {
    return changes[0] == 0 && changes[1] == 0;
  }

  /** Returns how much the function changes over a step. */
  double variation() {
    return Math.abs(rise) + Math.abs(bend);
  }

  /** Returns the bend, or where that happens to be small what the rise suggests for it. */
  double signal() {
    return Math.max(Math.abs(bend), BEND_PER_RISE * Math.abs(rise));
  }

  /** Returns the spacing of doubles at the values. */
  double rounding() {
    return Math.ulp(Math.abs(line.centre()) + variation());
  }

  /**
   * Returns by how much the parabola misses two further points. That is the function's noise at a
   * narrow step, and grows as the cube of a wide one.
   */
  double roughness() {
    if (Double.isNaN(roughness)) {
      roughness = isInside() ? rounding() : Double.POSITIVE_INFINITY;
      for (int k = 0; k < 2 && isInside() && !isFlat(); k++) {
        if (!probe(k + 2, offsets[k] * OUTER[k])) {
          probe(k + 2, offsets[k] / OUTER[k]);
        }
        double miss = Math.abs(miss(k + 2));
        roughness = Double.isNaN(miss) ? Double.POSITIVE_INFINITY : Math.max(roughness, miss);
      }
    }
    return roughness;
  }

  private double miss(int node) {
    double at = offsets[node] / step;
    return changes[node] - (rise + bend * at) * at;
  }

  /** Returns the slope of the quartic through all five points. */
  double refinedSlope() {
    if (isFlat() || !Double.isFinite(roughness())) {
      return slope();
    }
    // The misses vanish at the three inner points, so only two of Lagrange's terms are left.
    double correction = 0;
    for (int node = 2; node < 4; node++) {
      double weight = 1 / offsets[node];
      for (int other = 0; other < 4; other++) {
        weight *= other == node ? 1 : offsets[other] / (offsets[other] - offsets[node]);
      }
      correction += weight * miss(node);
    }
    return slope() + correction;
  }
}

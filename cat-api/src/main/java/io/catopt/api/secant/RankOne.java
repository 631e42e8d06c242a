package io.catopt.api.secant;

import io.catopt.api.Vectors;
import java.util.List;

/** The term ±vvᵀ, of which every update of B is made. */
record RankOne(double sign, double[] vector) {
  /** A denominator this small against its factors is not to be trusted. */
  private static final double LEAST_COSINE = 1e-8;

  /** Powell's damping keeps this share of the curvature that B had along the step. */
  private static final double KEPT_CURVATURE = 0.2;

  /** Returns the term vvᵀ/denominator. */
  static RankOne of(double[] vector, double denominator) {
    double[] scaled = new double[vector.length];
    Vectors.setScaled(scaled, 1 / Math.sqrt(Math.abs(denominator)), vector);
    return new RankOne(Math.signum(denominator), scaled);
  }

  /** Adds it to the rows of a lower triangle. */
  void addTo(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      Vectors.addScaled(rows[i], sign * vector[i], vector);
    }
  }

  /** Returns SR1's update for a step s, the change y and the product Bs. */
  static List<RankOne> symmetric(double[] step, double[] change, double[] product) {
    double[] miss = change.clone();
    Vectors.addScaled(miss, -1, product);
    double denominator = Vectors.dot(miss, step);
    return Math.abs(denominator) > LEAST_COSINE * Vectors.norm(miss) * Vectors.norm(step)
        ? List.of(of(miss, denominator))
        : List.of();
  }

  /**
   * Returns BFGS's update for the same.
   *
   * @param trusting whether to damp only where the curvature is not positive
   */
  static List<RankOne> bfgs(double[] step, double[] change, double[] product, boolean trusting) {
    double had = Vectors.dot(step, product);
    double seen = Vectors.dot(step, change);
    if (!(had >= Double.MIN_NORMAL && Double.isFinite(had + seen))) {
      return List.of();
    }
    if ((trusting && seen > LEAST_COSINE * Vectors.norm(change) * Vectors.norm(step))
        || seen >= KEPT_CURVATURE * had) {
      return List.of(of(product, -had), of(change, seen));
    }
    double share = (1 - KEPT_CURVATURE) * had / (had - seen);
    double[] damped = new double[step.length];
    Vectors.setScaled(damped, share, change);
    Vectors.addScaled(damped, 1 - share, product);
    return List.of(of(product, -had), of(damped, KEPT_CURVATURE * had));
  }

  /** Returns the multiple of I to start from that a step suggests, or else the one given. */
  static double scale(double[] step, double[] change, double otherwise) {
    double norm = Vectors.norm(change);
    double scale = norm / Vectors.dot(step, change) * norm;
    return scale > 0 && Double.isFinite(scale) ? scale : otherwise;
  }

  /** Returns the multiple of I before any step, with which Newton's step has length 1. */
  static double firstScale(double[] gradient) {
    double norm = Vectors.norm(gradient);
    return norm > 0 ? norm : 1;
  }
}

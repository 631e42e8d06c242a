package io.catopt.core;

import io.catopt.api.Vectors;
import io.catopt.api.part.Site;

/** The ways to choose r1 where the user gives none. */
enum FirstRadius {
  /** 1.5‖g‖²/‖Hg‖: a little beyond where the gradient turns along itself. It takes one product. */
  CAUCHY,

  /** 10‖g‖/‖H‖, the authors' choice. It is bolder, and more often leaves the start's basin. */
  NORM;

  private static final double NORM_FACTOR = 10;
  private static final double CAUCHY_FACTOR = 1.5;

  double at(Site start) {
    double radius =
        this == NORM
            ? NORM_FACTOR * start.gradientNorm() / Vectors.estimateNorm(start.hessian())
            : CAUCHY_FACTOR * alongGradient(start);
    return radius > 0 && Double.isFinite(radius) ? radius : 1;
  }

  private static double alongGradient(Site start) {
    if (!(start.gradientNorm() >= Double.MIN_NORMAL)) {
      return 0;
    }
    double[] unit = new double[start.gradient().length];
    double[] product = new double[unit.length];
    Vectors.setScaled(unit, 1 / start.gradientNorm(), start.gradient());
    start.hessian().multiply(unit, product);
    return start.gradientNorm() / Vectors.norm(product);
  }
}

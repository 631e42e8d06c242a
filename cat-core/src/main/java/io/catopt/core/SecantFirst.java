package io.catopt.core;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.Vectors;
import io.catopt.api.part.Site;
import io.catopt.api.secant.Secants;
import java.util.function.Supplier;

/**
 * One run's Hessian for an objective that has only a gradient. A step on secant updates takes one
 * gradient, and a step on differences up to 2n. So the updates serve for as long as they cut the
 * gradient's norm tenfold within the gradients of one such step, and then differences take over for
 * good. {@code hessian=exact} and {@code hessian=lbfgs} turn the choice off.
 */
final class SecantFirst implements HessianModel {
  /** Up to this many variables differences are cheap, and they do not depend on the units. */
  static final int FEW = 20;

  private static final int MEMORY = 30;
  private static final double CUT = 10;

  /** A step by products seldom takes more gradients than this, however large n is. */
  private static final int MOST_STEPS = 60;

  /** So many failures in a row suggest that the variables are badly scaled. */
  private static final int MOST_REJECTIONS = 6;

  /** The end needs the Hessian. It is near when f or x changes by less than this share. */
  private static final double SETTLED = 1e-8;

  private final HessianModel secant = Secants.limitedMemory(MEMORY).forRun();
  private final double startNorm;
  private boolean updates;
  private double first = Double.NaN;
  private double last = Double.NaN;
  private double normToReach = Double.POSITIVE_INFINITY;
  private int stepsLeft;
  private int rejections;

  SecantFirst(double[] start) {
    startNorm = Vectors.norm(start);
    // The first step has about the length 1.
    updates = SETTLED * startNorm < 1;
  }

  /** Returns whether the matrix at a run's current point comes from the updates. */
  boolean serves(Site site) {
    site.hessian();
    return updates;
  }

  @Override
  public Hessian at(double[] gradient, Supplier<Hessian> exact) {
    return updates ? secant.at(gradient, exact) : exact.get();
  }

  @Override
  public Hessian at(Source source) {
    double value = source.value();
    double norm = Vectors.norm(source.gradient());
    first = Double.isNaN(first) ? value : first;
    if (norm <= normToReach) {
      normToReach = norm / CUT;
      stepsLeft = Math.min(MOST_STEPS, 2 * source.gradient().length);
    }
    boolean settled =
        value < last && last - value <= SETTLED * Math.min(Math.abs(value), first - value);
    rejections = value < last ? 0 : rejections;
    last = value;
    updates &= stepsLeft-- > 0 && !settled && ++rejections <= MOST_REJECTIONS;
    return at(source.gradient(), source::exact);
  }

  @Override
  public void learn(double[] step, double[] change) {
    updates &= Vectors.norm(step) > SETTLED * startNorm;
    if (updates) {
      secant.learn(step, change);
    }
  }

  @Override
  public boolean changesOnRejection() {
    return updates;
  }
}

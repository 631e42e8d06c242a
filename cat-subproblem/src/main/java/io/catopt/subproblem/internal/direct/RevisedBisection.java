package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The subproblem solver of Hamad and Hinder's revision of CAT. It tries Newton's step, brackets δ
 * by the factors 2^(±i²) from the last one, and bisects. A narrow bracket above an indefinite shift
 * is the hard case. A step that fails (6a–d) is sought once more for a slightly moved gradient.
 *
 * <p>Their run ends if that fails too, as it may where no residual is allowed or γ3 = 1. Here
 * {@link SecularSearch} then finishes, and the counter {@code fallbacks} says how often.
 */
public final class RevisedBisection implements SubproblemSolver.Session {
  private static final int MOST_TURNS = 100;
  private static final int REFINEMENTS = 3;

  private enum Verdict {
    INDEFINITE,
    TOO_LONG,
    GOOD,
    TOO_SHORT;

    boolean needsMore() {
      return this == INDEFINITE || this == TOO_LONG;
    }
  }

  private final HessianCholesky matrix;
  private final WorkMeter meter;
  private final SplittableRandom random = new SplittableRandom(1);
  private final LastModel loaded = new LastModel();
  private double lastMultiplier;
  private double factoredShift = Double.NaN;

  /** Takes over the factorization. */
  public RevisedBisection(HessianCholesky matrix, WorkMeter meter) {
    this.matrix = matrix;
    this.meter = meter;
  }

  @Override
  public Step solve(Subproblem subproblem) {
    loaded.update(
        subproblem.hessian(),
        subproblem.gradient(),
        copy -> {
          matrix.load(subproblem.hessian());
          factoredShift = Double.NaN;
        });
    double allowed = subproblem.accuracy().residual();
    Step step = new Search(subproblem, subproblem.gradient(), allowed).find();
    if (step == null && allowed > 0) {
      double[] moved = subproblem.gradient().clone();
      Vectors.addScaled(moved, allowed / 2, randomUnit(moved.length));
      step = new Search(subproblem, moved, allowed / 2).find();
    }
    if (step == null) {
      meter.count("fallbacks", 1);
      factoredShift = Double.NaN;
      SecularSearch search = new SecularSearch(matrix, meter);
      search.reset(subproblem.gradient());
      step = search.solve(new TrustRegionTarget(subproblem.radius(), subproblem.accuracy()));
    }
    lastMultiplier = step.multiplier();
    return step;
  }

  private double[] randomUnit(int dimension) {
    double[] vector = new double[dimension];
    Arrays.setAll(vector, i -> random.nextGaussian());
    Vectors.setScaled(vector, 1 / Vectors.norm(vector), vector);
    return vector;
  }

  @Override
  public void close() {
    matrix.close();
  }

  /**
   * One try, with a gradient that may have been moved. Its step is checked against the true one.
   */
  private final class Search {
    private final Subproblem subproblem;
    private final double[] gradient;
    private final double allowed;
    private final double gamma3;
    private final double[] direction;
    private double multiplier;

    Search(Subproblem subproblem, double[] gradient, double allowed) {
      this.subproblem = subproblem;
      this.gradient = gradient;
      this.allowed = allowed;
      this.gamma3 = subproblem.accuracy().gamma3();
      this.direction = new double[gradient.length];
    }

    @Nullable Step find() {
      if (judge(0) == Verdict.GOOD) {
        return checked(direction);
      }
      double first = lastMultiplier > 0 ? lastMultiplier : 1;
      double shift = first;
      Verdict verdict = judge(first);
      boolean rises = verdict.needsMore();
      for (int i = 1; i <= MOST_TURNS && verdict != Verdict.GOOD; i++) {
        double next = Math.scalb(first, rises ? i * i : -i * i);
        if (next == 0 || Double.isInfinite(next)) {
          return null;
        }
        Verdict there = judge(next);
        if (there != Verdict.GOOD && there.needsMore() != rises) {
          return rises ? bisect(shift, verdict, next) : bisect(next, there, shift);
        }
        shift = next;
        verdict = there;
      }
      return verdict == Verdict.GOOD ? checked(direction) : null;
    }

    private @Nullable Step bisect(double tooSmall, Verdict there, double tooLarge) {
      double narrow = allowed / subproblem.radius() * Math.min(1.0 / 6, (1 - gamma3) / 3);
      double low = tooSmall;
      double high = tooLarge;
      Verdict atLow = there;
      for (int turn = 0; turn < MOST_TURNS; turn++) {
        double middle = (low + high) / 2;
        boolean exhausted = middle == low || middle == high;
        if (exhausted || (high - low <= narrow && atLow == Verdict.INDEFINITE)) {
          return atLow == Verdict.INDEFINITE ? hardCase(high, narrow) : null;
        }
        Verdict verdict = judge(middle);
        if (verdict == Verdict.GOOD) {
          return checked(direction);
        } else if (verdict.needsMore()) {
          low = middle;
          atLow = verdict;
        } else {
          high = middle;
        }
      }
      return null;
    }

    private Verdict judge(double shift) {
      if (shift != factoredShift) {
        meter.countFactorization();
        factoredShift = matrix.factor(shift) ? shift : Double.NaN;
      }
      if (Double.isNaN(factoredShift)) {
        return Verdict.INDEFINITE;
      }
      Vectors.setScaled(direction, -1, gradient);
      matrix.solve(direction);
      double goal = allowed * Math.min(1.0 / 3, (1 - gamma3) / (1 + gamma3));
      double[] residual = residual(direction, shift, gradient);
      for (int k = 0; k < REFINEMENTS && goal > 0 && Vectors.norm(residual) > goal; k++) {
        matrix.solve(residual);
        Vectors.addScaled(direction, -1, residual);
        residual = residual(direction, shift, gradient);
      }
      double length = Vectors.norm(direction);
      multiplier = shift;
      if (!(length <= subproblem.radius())) {
        return Verdict.TOO_LONG;
      }
      if (shift == 0 || length >= subproblem.accuracy().gamma2() * subproblem.radius()) {
        return Verdict.GOOD;
      }
      Vectors.addScaled(residual, -shift, direction);
      multiplier = Vectors.norm(residual) < allowed ? 0 : shift;
      return multiplier == 0 ? Verdict.GOOD : Verdict.TOO_SHORT;
    }

    /** Returns (H + shift·I) v + addend. */
    private double[] residual(double[] vector, double shift, double[] addend) {
      double[] residual = new double[vector.length];
      subproblem.hessian().multiply(vector, residual);
      Vectors.addScaled(residual, shift, vector);
      Vectors.addScaled(residual, 1, addend);
      return residual;
    }

    private @Nullable Step hardCase(double shift, double narrow) {
      judge(shift);
      double[] unit = randomUnit(direction.length);
      for (int turn = 0; turn < MOST_TURNS; turn++) {
        matrix.solve(unit);
        Vectors.setScaled(unit, 1 / Vectors.norm(unit), unit);
        double[] image = residual(unit, shift, new double[unit.length]);
        Vectors.addScaled(image, -Vectors.dot(unit, image), unit);
        if (!(Vectors.norm(image) > narrow)) {
          break;
        }
      }
      return Stream.of(1, -1)
          .map(sign -> checked(toBoundary(unit, sign)))
          .filter(Objects::nonNull)
          .min(Comparator.comparingDouble(Step::model))
          .orElse(null);
    }

    private double[] toBoundary(double[] unit, int sign) {
      double[] along = new double[unit.length];
      Vectors.setScaled(along, sign, unit);
      double[] step = direction.clone();
      Vectors.addScaled(step, Vectors.distanceToSphere(step, along, subproblem.radius()), along);
      return step;
    }

    private @Nullable Step checked(double[] candidate) {
      double[] truth = subproblem.gradient();
      double[] residual = residual(candidate, multiplier, truth);
      double length = Vectors.norm(candidate);
      double shifted = multiplier * length * length;
      double model =
          (Vectors.dot(residual, candidate) + Vectors.dot(truth, candidate) - shifted) / 2;
      double largest = Arrays.stream(matrix.diagonal()).map(Math::abs).max().orElse(0);
      double noise = Margins.ALLOWANCE / 100 * (largest * length + Vectors.norm(truth));
      boolean meets =
          new TrustRegionTarget(subproblem.radius(), subproblem.accuracy()).fits(multiplier, length)
              && Vectors.norm(residual) <= subproblem.accuracy().residual() + noise
              && model <= noise * length - gamma3 * shifted / 2;
      return meets ? new Step(candidate.clone(), multiplier, model) : null;
    }
  }
}

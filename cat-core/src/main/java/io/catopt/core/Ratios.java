package io.catopt.core;

import io.catopt.api.part.Attempt;
import io.catopt.api.part.RatioRule;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.RatioProvider;
import java.util.List;

/** The built-in ratios. Not API: beyond this package only ServiceLoader uses them. */
final class Ratios {
  /** The slack in the authors' test for the trial gradient, as a share of |f|. */
  private static final double RISE = 1e-8;

  private Ratios() {}

  /** A ratio whose denominator has θ/2 times a gradient norm times ‖d‖. */
  interface WithTheta extends RatioRule {
    double theta();

    default double ratioWith(double gradientNorm, Attempt attempt) {
      double predicted =
          attempt.predictedReduction() + theta() / 2 * gradientNorm * attempt.stepNorm();
      return predicted > 0 && Double.isFinite(predicted)
          ? attempt.reduction() / predicted
          : Double.NEGATIVE_INFINITY;
    }
  }

  /** Returns whether the revision spares the trial gradient. Its authors add 1 to |f|. */
  static boolean roseByMuch(Attempt attempt, double xi, double offset) {
    return -attempt.reduction()
        > xi * attempt.leastGradientNorm() * attempt.stepNorm()
            + RISE * (Math.abs(attempt.value()) + offset);
  }

  /** ρ̂ of equation (8). */
  record Original(double theta) implements WithTheta {
    @Override
    public double ratio(Attempt attempt) {
      return ratioWith(attempt.trialGradientNorm(), attempt);
    }
  }

  /** ρ̂ of the 2024 revision, which spares the trial gradient where f rose by much. */
  record Revised(double theta, boolean takesSmallerNorm, boolean lazy, double xi, double offset)
      implements WithTheta {
    Revised withoutTheta() {
      return new Revised(0, takesSmallerNorm, lazy, xi, offset);
    }

    @Override
    public double ratio(Attempt attempt) {
      if (lazy && roseByMuch(attempt, xi, offset)) {
        return ratioWith(attempt.gradientNorm(), attempt);
      }
      double trialNorm = attempt.trialGradientNorm();
      return ratioWith(
          takesSmallerNorm && Double.isFinite(trialNorm)
              ? Math.min(attempt.gradientNorm(), trialNorm)
              : trialNorm,
          attempt);
    }
  }

  /** Provides {@code cat}. */
  public static final class OfCat extends Declared<RatioRule> implements RatioProvider {
    public OfCat() {
      super(
          "cat",
          "Equation (8): the model's reduction plus a term in the trial gradient",
          List.of(CatParameters.THETA),
          s -> new Original(s.get(CatParameters.THETA)));
    }
  }

  /** Provides {@code cat2}. */
  public static final class OfCat2 extends Declared<RatioRule> implements RatioProvider {
    public OfCat2() {
      super(
          "cat2",
          "The same with the smaller gradient norm, and no gradient far uphill",
          List.of(
              CatParameters.THETA,
              CatParameters.MIN_RATIO,
              CatParameters.LAZY_GRADIENT,
              CatParameters.XI),
          s ->
              new Revised(
                  s.get(CatParameters.THETA),
                  s.get(CatParameters.MIN_RATIO),
                  s.get(CatParameters.LAZY_GRADIENT),
                  s.get(CatParameters.XI),
                  0));
    }
  }

  /** Provides {@code cat-2024}. */
  public static final class OfCat2024 extends Declared<RatioRule> implements RatioProvider {
    public OfCat2024() {
      super(
          "cat-2024",
          "The authors' own, whose slack for f is 1e-8 (|f| + 1) and so depends on its units",
          List.of(CatParameters.THETA, CatParameters.XI),
          s -> new Revised(s.get(CatParameters.THETA), true, true, s.get(CatParameters.XI), 1));
    }
  }

  /** Provides {@code classical}. */
  public static final class Classical extends Declared<RatioRule> implements RatioProvider {
    public Classical() {
      super(
          "classical",
          "Actual over predicted reduction",
          List.of(),
          s ->
              attempt ->
                  attempt.predictedReduction() > 0
                      ? attempt.reduction() / attempt.predictedReduction()
                      : Double.NEGATIVE_INFINITY);
    }
  }
}

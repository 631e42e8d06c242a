package io.catopt.core;

import io.catopt.api.part.Attempt;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.RadiusProvider;
import io.catopt.api.provider.Range;
import java.util.List;

/** The built-in radius rules. Not API: beyond this package only ServiceLoader uses them. */
final class Radii {
  private Radii() {}

  /** Algorithm 1's rule: the radius follows from the step alone. */
  record FromStep(double beta, double omega) implements RadiusRule {
    @Override
    public double next(Attempt attempt, double ratio, boolean accepted) {
      return ratio >= beta ? omega * attempt.stepNorm() : attempt.stepNorm() / omega;
    }
  }

  /**
   * The rule of the 2024 revision. For {@code fits} see {@link FittedRadius}, and for {@code damps}
   * {@link Damping}.
   */
  record Kept(
      double beta,
      double omega1,
      double omega2,
      boolean keeps,
      boolean shrinksFromStep,
      boolean fits,
      boolean damps)
      implements RadiusRule {
    @Override
    public RadiusRule forRun() {
      return fits ? new FittedRadius(this) : this;
    }

    @Override
    public double next(Attempt attempt, double ratio, boolean accepted) {
      double length = attempt.stepNorm();
      if (ratio >= beta) {
        return Math.max(omega2 * length, keeps ? attempt.radius() : 0);
      }
      double shrunk = (keeps ? attempt.radius() : length) / omega1;
      // A radius that still holds the failed step would only try it again.
      return shrinksFromStep ? Math.min(shrunk, length / 2) : shrunk;
    }
  }

  /** The textbook's rule, which grows the radius only after a good step that it held back. */
  private record Banded(double poor, double good) implements RadiusRule {
    @Override
    public double next(Attempt attempt, double ratio, boolean accepted) {
      if (ratio < poor || !accepted) {
        return attempt.stepNorm() / 4;
      }
      return ratio > good && attempt.multiplier() > 0 ? 2 * attempt.radius() : attempt.radius();
    }
  }

  /** Provides {@code cat}. */
  public static final class OfCat extends Declared<RadiusRule> implements RadiusProvider {
    public OfCat() {
      super(
          "cat",
          "The step's length, times or over omega",
          List.of(CatParameters.BETA, CatParameters.OMEGA),
          s -> new FromStep(s.get(CatParameters.BETA), s.get(CatParameters.OMEGA)));
    }
  }

  /** Provides {@code cat2}. */
  public static final class OfCat2 extends Declared<RadiusRule> implements RadiusProvider {
    public OfCat2() {
      super(
          "cat2",
          "At least omega2 steps after a success, and the radius over omega1 after a failure",
          List.of(
              CatParameters.BETA,
              CatParameters.OMEGA1,
              CatParameters.OMEGA2,
              CatParameters.KEEP_RADIUS,
              CatParameters.SHRINK_FROM_STEP,
              CatParameters.FIT_RADIUS,
              CatParameters.DAMPING),
          s -> {
            s.requireOrdered(CatParameters.OMEGA1, CatParameters.OMEGA2);
            return new Kept(
                s.get(CatParameters.BETA),
                s.get(CatParameters.OMEGA1),
                s.get(CatParameters.OMEGA2),
                s.get(CatParameters.KEEP_RADIUS),
                s.get(CatParameters.SHRINK_FROM_STEP),
                s.get(CatParameters.FIT_RADIUS),
                s.get(CatParameters.DAMPING));
          });
    }
  }

  /** Provides {@code classical}. */
  public static final class Classical extends Declared<RadiusRule> implements RadiusProvider {
    private static final Parameter<Double> POOR =
        Parameter.real(
            "poor",
            0.25,
            Range.above(0).below(1),
            "ratio below which the radius is a quarter of the step");
    private static final Parameter<Double> GOOD =
        Parameter.real(
            "good",
            0.75,
            Range.above(0).below(1),
            "ratio above which a radius that held the step back doubles");

    public Classical() {
      super(
          "classical",
          "Quarter, keep or double, by bands of the ratio",
          List.of(POOR, GOOD),
          s -> {
            s.requireOrdered(POOR, GOOD);
            return new Banded(s.get(POOR), s.get(GOOD));
          });
    }
  }

  /** Provides {@code cat-2024}. */
  public static final class OfCat2024 extends Declared<RadiusRule> implements RadiusProvider {
    public OfCat2024() {
      super(
          "cat-2024",
          "The authors' own: that of cat2 without our refinements",
          List.of(CatParameters.BETA, CatParameters.OMEGA1, CatParameters.OMEGA2),
          s -> {
            s.requireOrdered(CatParameters.OMEGA1, CatParameters.OMEGA2);
            return new Kept(
                s.get(CatParameters.BETA),
                s.get(CatParameters.OMEGA1),
                s.get(CatParameters.OMEGA2),
                true,
                false,
                false,
                false);
          });
    }
  }
}

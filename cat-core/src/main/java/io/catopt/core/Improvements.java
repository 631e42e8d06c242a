package io.catopt.core;

import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.part.Attempt;
import io.catopt.api.part.StepImprovement;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.ImprovementProvider;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The built-in step improvements. Not API: beyond this package only ServiceLoader uses them. */
final class Improvements {
  static final StepImprovement NONE = (attempt, valueAfter) -> {};

  private static final double ALL_BUT_LINEAR = 0.8;

  /**
   * At a singular minimum a Gauss–Newton step leaves an eighth of the slope or more, and Newton's a
   * quarter. A small fit gains nothing by that, since its extensions may leave the basin.
   */
  private static final double GAUSS_NEWTON_SHARE = 0.5;

  private Improvements() {}

  /** Tries 2, 3, 6, 12, … times the step; 2 and 3 reach the minima of a cube and a fourth power. */
  private record Extension(double slopeLeft, double longest) implements StepImprovement {
    @Override
    public void improve(Attempt attempt, ToDoubleFunction<double[]> valueAfter) {
      double left = attempt.trialSlope() / attempt.slope();
      double share = isLargeFit(attempt) ? GAUSS_NEWTON_SHARE : 1;
      if (!(attempt.slope() < 0 && left > share * slopeLeft)
          || leavesItToTheRadius(attempt, left)
          || attempt.wouldEndRun()) {
        return;
      }
      double least = attempt.value() - attempt.reduction();
      double[] step = new double[attempt.direction().length];
      for (double multiple = 2; multiple <= longest; multiple = multiple == 2 ? 3 : 2 * multiple) {
        Vectors.setScaled(step, multiple, attempt.direction());
        if (attempt.crossesFurtherBound(step)) {
          // Its projection would throw variables onto bounds, where they tend to stay.
          return;
        }
        double value = valueAfter.applyAsDouble(step);
        if (!(value < least)) {
          return;
        }
        least = value;
      }
    }

    private static boolean isLargeFit(Attempt attempt) {
      return attempt.isGaussNewton() && attempt.direction().length > Sizes.SMALL;
    }

    /**
     * A long multiple of an inexact step magnifies its error, and among many variables f still
     * falls while some are thrown into other wells. Where the region held the step back and f is
     * all but linear along it, the radius is about to grow anyway.
     */
    private static boolean leavesItToTheRadius(Attempt attempt, double slopeLeft) {
      return attempt.multiplier() > 0
          && slopeLeft > ALL_BUT_LINEAR
          && attempt.direction().length > Sizes.SMALL;
    }
  }

  /** Provides {@code none}. */
  public static final class None extends Declared<StepImprovement> implements ImprovementProvider {
    public None() {
      super("none", "Move to the end of the step", List.of(), s -> NONE);
    }
  }

  /** Provides {@code extend}. */
  public static final class Extend extends Declared<StepImprovement>
      implements ImprovementProvider {
    private static final Parameter<Double> SLOPE =
        Parameter.real(
            "slope",
            0.15,
            Range.atLeast(0).atMost(1),
            "share of the first slope that must be left at the step's end");
    private static final Parameter<Double> LONGEST =
        Parameter.real("longest", 24, Range.atLeast(2), "the largest multiple of the step");

    public Extend() {
      super(
          "extend",
          "Go on along the step while f falls",
          List.of(SLOPE, LONGEST),
          s -> new Extension(s.get(SLOPE), s.get(LONGEST)));
    }
  }
}

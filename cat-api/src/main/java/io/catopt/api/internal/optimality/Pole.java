package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.SHORTEST;

import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Recognises a point within its last few digits of a pole, where no ray has room to fall. Going
 * away, f rises by much, and by no more over each order of magnitude than over the one before.
 */
final class Pole {
  private static final double FACTOR = MARGIN * MARGIN;

  private Pole() {}

  /** Returns whether the centre is at one, given the size of the values that the run has seen. */
  static boolean isAt(Neighbourhood around, double range) {
    double[] x = around.centre().coordinates;
    double value = around.centre().value;
    double[] slopes = around.centre().fullGradient;
    double[] uphill = new double[x.length];
    Arrays.setAll(uphill, i -> Math.copySign(SHORTEST * x[i], slopes[i]));
    // Differences may have stepped over the pole, and then their slopes mean nothing.
    boolean steep = Vectors.dot(uphill, slopes) > Noise.BRIEF * Noise.BRIEF * range;
    return (steep || around.tally().hasDifferences())
        && (rises(t -> around.valueAt(around.projected(x, t, uphill)), value, range)
            || rises(t -> around.valueAt(around.projected(x, -t, uphill)), value, range));
  }

  private static boolean rises(DoubleUnaryOperator f, double centre, double range) {
    double middle = f.applyAsDouble(FACTOR);
    double near = f.applyAsDouble(1);
    double first = middle - near;
    if (!(middle - centre > MARGIN * Noise.BRIEF * range && near - centre > first / FACTOR)) {
      return false;
    }
    double second = f.applyAsDouble(FACTOR * FACTOR) - middle;
    boolean smooth = Math.abs(f.applyAsDouble(FACTOR + 1) - middle) < first / FACTOR;
    return smooth && second > 0 && second < Math.sqrt(2) * first;
  }
}

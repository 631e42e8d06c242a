package io.catopt.problems.internal.varied;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Relative errors, uniform within ±{@code level}, that depend only on the point and the seed. */
public record Noise(double level, long seed) {
  /** Returns the noisy value, and adds noise to the gradient, which may be empty. */
  double disturb(double[] point, double value, double[] gradient) {
    if (level == 0) {
      return value;
    }
    long key = seed;
    for (double component : point) {
      key = new SplittableRandom(key ^ Double.doubleToLongBits(component + 0.0)).nextLong();
    }
    SplittableRandom random = new SplittableRandom(key);
    double noisy = value * factor(random);
    Arrays.setAll(gradient, i -> gradient[i] * factor(random));
    return noisy;
  }

  private double factor(SplittableRandom random) {
    return 1 + level * (2 * random.nextDouble() - 1);
  }
}

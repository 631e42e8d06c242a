package io.catopt.api.internal.optimality;

import io.catopt.api.internal.evaluation.Surroundings;
import java.util.stream.IntStream;

/**
 * Finds where f has a corner, like |t| at 0. Differences round a corner into a steep bowl, so the
 * floor of a sharp valley would pass for a minimiser however it slopes.
 */
public final class Corners {
  /** The longest length tried, as a share of the variable's size. */
  private static final double LONGEST = 1e-4;

  /** A bend counts if it is this many times the rounding of f. */
  private static final double VISIBLE = 100;

  private static final int MOST_VARIABLES = 64;

  private final Surroundings surroundings;
  private final double leastBend;

  public Corners(Surroundings surroundings, double rounding) {
    this.surroundings = surroundings;
    this.leastBend = VISIBLE * rounding;
  }

  /** Returns whether one lies at the current point. With one variable it could hide nothing. */
  public boolean found(double[] start) {
    double[] x = surroundings.centre.coordinates;
    return x.length > 1
        && IntStream.range(0, Math.min(x.length, MOST_VARIABLES))
            .anyMatch(
                k -> {
                  int i =
                      x.length <= MOST_VARIABLES ? k : (int) ((long) k * x.length / MOST_VARIABLES);
                  return along(i, Math.max(Math.abs(x[i]), Math.abs(start[i])));
                });
  }

  /** At a quarter of the length a corner bends a quarter as much, and a smooth f 1/16 at most. */
  private boolean along(int variable, double size) {
    int linear = 0;
    int smooth = 0;
    double bend = bend(variable, LONGEST * size);
    for (double length = LONGEST * size / 4; length > 16 * Math.ulp(size); length /= 4) {
      double next = bend(variable, length);
      if (!(next > leastBend)) {
        break;
      }
      linear += Math.abs(bend / next - 4) < 1 ? 1 : 0;
      smooth = bend / next > 7 ? smooth + 1 : 0;
      if (smooth == 2) {
        return false;
      }
      bend = next;
    }
    return linear >= 2;
  }

  private double bend(int variable, double length) {
    double[] axis = new double[surroundings.centre.coordinates.length];
    axis[variable] = 1;
    return surroundings.value(length, axis)
        + surroundings.value(-length, axis)
        - 2 * surroundings.centre.value;
  }
}

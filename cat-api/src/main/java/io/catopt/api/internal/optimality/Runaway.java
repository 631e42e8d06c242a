package io.catopt.api.internal.optimality;

import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Rounding;
import io.catopt.api.internal.evaluation.Surroundings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Notices that x is going to infinity, by following it there while f keeps falling. */
public final class Runaway {
  /** A variable is followed each time that it has grown by this factor. */
  private static final double GROWTH = 1e3;

  private static final double FARTHEST = 1e100;

  /** A minimum, even a singular one, is within this many of Newton's steps. */
  private static final double NEWTON_STEPS = 16;

  private final Surroundings surroundings;
  private final double[] start;
  private final double[] lastFollowed;

  public Runaway(Surroundings surroundings, double[] start) {
    this.surroundings = surroundings;
    this.start = start;
    this.lastFollowed = surroundings.centre.coordinates.clone();
  }

  /** Returns the ending, if some variables have grown by much and f falls without bound so. */
  public @Nullable Ending afterGrowth() {
    double[] x = surroundings.centre.coordinates;
    boolean grown = false;
    for (int i = 0; i < x.length; i++) {
      lastFollowed[i] = lastFollowed[i] == 0 ? x[i] : lastFollowed[i];
      grown |= Math.abs(x[i]) > GROWTH * Math.abs(lastFollowed[i]);
    }
    if (!grown) {
      return null;
    }
    double[] outward = new double[x.length];
    Arrays.setAll(
        outward, i -> Math.abs(x[i]) > Math.sqrt(GROWTH) * Math.abs(lastFollowed[i]) ? x[i] : 0);
    System.arraycopy(x, 0, lastFollowed, 0, x.length);
    Walk walk = follow(outward);
    return isEndless(walk) ? unbounded(walk, outward) : null;
  }

  /** Returns the ending, if f falls for ever along Newton's step or along the way come so far. */
  public @Nullable Ending along(double[] newtonStep) {
    double[] travelled = surroundings.centre.coordinates.clone();
    Vectors.addScaled(travelled, -1, start);
    Vectors.setScaled(
        travelled,
        Vectors.dot(surroundings.centre.gradient, newtonStep)
            / Vectors.dot(surroundings.centre.gradient, travelled),
        travelled);
    for (double[] direction : new double[][] {newtonStep, travelled}) {
      Walk walk = follow(direction);
      if (isEndless(walk)) {
        return unbounded(walk, direction);
      }
      if (!walk.rose() && walk.leastAt >= NEWTON_STEPS) {
        return levelsOff(direction);
      }
    }
    return null;
  }

  /**
   * Returns the ending, if a variable has grown vastly along the floor of a valley that is level to
   * rounding. A curved valley cannot be followed, and only this tells it from a redundancy.
   */
  public @Nullable Ending inValleys(List<double[]> tangents) {
    double[] x = surroundings.centre.coordinates;
    for (double[] tangent : tangents) {
      double[] grown = new double[x.length];
      Arrays.setAll(
          grown,
          i -> start[i] != 0 && Math.abs(x[i] / start[i]) > GROWTH * GROWTH ? tangent[i] : 0);
      if (NewtonModel.relative(grown, x) > NewtonModel.relative(tangent, x) / 2) {
        Arrays.setAll(grown, i -> Math.copySign(grown[i], x[i]));
        return levelsOff(grown);
      }
    }
    return null;
  }

  /**
   * Returns the ending for a method that has given up, if f falls along Newton's step and does not
   * rise again far beyond it. Too little may be left to gain for {@link #along} to see.
   */
  public @Nullable Ending beyond(double[] newtonStep) {
    Walk walk =
        new Walk(surroundings, newtonStep, Rounding.least(surroundings.centre.value))
            .over(1, NEWTON_STEPS * NEWTON_STEPS);
    return walk.fell() && !walk.rose() && walk.lastFall == 0 ? levelsOff(newtonStep) : null;
  }

  private Walk follow(double[] direction) {
    double last = Math.min(FARTHEST, FARTHEST * FARTHEST / Vectors.norm(direction));
    return new Walk(surroundings, direction, Rounding.least(surroundings.centre.value))
        .over(1, last);
  }

  /** A logarithm falls by as much in each stride, and whatever has a limit by ever less. */
  private static boolean isEndless(Walk walk) {
    return !walk.rose() && walk.fell() && walk.lastFall >= walk.firstFall / 2;
  }

  private Ending unbounded(Walk walk, double[] direction) {
    return new Ending(
        Status.UNBOUNDED,
        String.format(
            Locale.ROOT,
            "x is running away: f is still falling, and reaches %.3g as %s, so it seems to have no"
                + " lower bound",
            walk.least,
            describe(direction)),
        null);
  }

  /** Returns the ending for a direction in which f falls towards a limit. */
  public Ending levelsOff(double[] direction) {
    return new Ending(
        Status.STALLED,
        "x is running away: f only levels off as "
            + describe(direction)
            + ", so there is no minimiser that way. Try another start, or a penalty on large x",
        null);
  }

  /** Names the variable that has the most to do with a direction, as a share of its own size. */
  private String describe(double[] direction) {
    double[] x = surroundings.centre.coordinates;
    int most = 0;
    double largest = -1;
    for (int i = 0; i < x.length; i++) {
      double share =
          direction[i] == 0
              ? -1
              : Math.abs(direction[i] * (x[i] - start[i])) / (x[i] * x[i] + start[i] * start[i]);
      most = share > largest ? i : most;
      largest = share > largest ? share : largest;
    }
    return "variable "
        + (most + 1)
        + (direction[most] > 0 ? " goes to +infinity" : " goes to -infinity");
  }
}

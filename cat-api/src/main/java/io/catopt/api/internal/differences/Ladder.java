package io.catopt.api.internal.differences;

import java.util.HashMap;
import java.util.Map;

/**
 * Finds the step at which a line's slope is most accurate, among rungs a fixed ratio apart. It
 * assumes neither the scale of the variable nor the precision of the function.
 *
 * <p>Going down, a stencil's roughness falls until it is only noise. Going up from there, the
 * slope's error falls until truncation shows. The search descends first, since a step far wider
 * than the function's features also gives a small error, and a wrong slope.
 */
public final class Ladder {
  private static final double RATIO = 8;
  private static final int MOST_RUNGS = 40;

  /** Rungs climbed at once while the function does not change at all. */
  private static final int LEAP = 3;

  /** Roughness within this many units in the last place is plain rounding. */
  private static final double CLEAN = 16;

  /** Up to this part of the value, roughness that has stopped falling is taken for noise. */
  private static final double LIKELY_NOISE = 2e-14;

  /** Up to this part, a change next to no change at all is a unit of single precision. */
  private static final double COARSEST_NOISE = 1e-5;

  /** A smooth function's roughness does not fall by this much in one rung; a staircase's does. */
  private static final double CLIFF = 1e5;

  /** Where there is only noise, no rung is this much rougher than another. */
  private static final double NOISE_SPREAD = 512;

  /** A stencil shows the function's shape if its roughness is below this part of its variation. */
  private static final double RESOLVED = 0.05;

  /** With this much signal for its noise, a step gains too little from being wider. */
  static final double ENOUGH = 1e6;

  /** With this much it is narrowed, since at the next point it might pass over a feature. */
  private static final double EXCESSIVE = 1e9;

  /** Where arithmetic along an axis is exact, other variables still need a step of many units. */
  static final double LEAST_UNITS = 1e5;

  private final Line line;
  private final double base;
  private final double earlierNoise;
  private final Map<Integer, Stencil> rungs = new HashMap<>();
  private final int best;

  /** Searches from a step, with nothing known of the line. */
  public Ladder(Line line, double step) {
    this(line, new Stencil(line, step), 0);
  }

  /** Searches from a stencil, given the noise found at an earlier point. */
  Ladder(Line line, Stencil first, double earlierNoise) {
    this.line = line;
    this.base = first.step();
    this.earlierNoise = earlierNoise;
    rungs.put(0, first);
    int top = top();
    int found = at(top).isFlat() ? top : descend(top);
    best = at(found).isFlat() ? Math.min(found, 0) : found;
  }

  /** Returns the best stencil. It is flat only if the function is constant about the point. */
  public Stencil best() {
    return at(best);
  }

  /** Returns the error of the values at the best step. */
  public double noise() {
    return noise(best);
  }

  /** Noise is about the same at every step, unlike the roughness of a shape such as √x. */
  boolean showsOnlyNoise() {
    return !best().isFlat()
        && best().variation() <= 4 * noise()
        && noise() <= NOISE_SPREAD * leastRoughness();
  }

  private double leastRoughness() {
    return rungs.values().stream().mapToDouble(Stencil::roughness).min().orElse(0);
  }

  /** A rung may be smooth by chance, but noise does not fall as the step widens. */
  private double noise(int rung) {
    double noise = at(rung).roughness();
    for (int lower = rung - LEAP; lower < rung; lower++) {
      Stencil known = rungs.get(lower);
      noise = known == null || !known.isInside() ? noise : Math.max(noise, known.roughness());
    }
    return noise;
  }

  /** Returns the likely bound on the error of a rung's slope. */
  private double error(int rung) {
    return noise(rung) / at(rung).step();
  }

  /** Returns by how much a slope differs from the line's, beyond what differences can tell. */
  public double disagreement(double slope) {
    if (best().isFlat()) {
      // The first change above a flat rung may be one unit of a coarse grid.
      return disagreement(
          slope, best, Math.max(noise(), rungs.containsKey(best + 1) ? noise(best + 1) : 0));
    }
    at(best - 1);
    double least =
        Math.min(disagreement(slope, best, noise()), disagreement(slope, best + 1, noise()));
    // What passes for noise may be a faint ripple, which the last rung beneath it follows.
    for (int rung = best - 1; rungs.containsKey(rung); rung--) {
      if (RATIO * RATIO * noise(rung) < noise() && (isResolved(at(rung)) || isClean(at(rung)))) {
        return Math.min(least, disagreement(slope, rung, noise(rung)));
      }
    }
    return least;
  }

  private double disagreement(double slope, int rung, double noise) {
    double distance =
        Math.min(Math.abs(slope - at(rung).slope()), Math.abs(slope - at(rung).refinedSlope()));
    double unseen =
        4 * noise / step(rung) + 4 * Math.abs(best().curvature()) * Math.ulp(line.origin());
    double excess = Double.isFinite(unseen) ? Math.max(0, distance - unseen) : distance;
    return Double.isNaN(excess) ? Double.MAX_VALUE : excess;
  }

  private double step(int rung) {
    return base * Math.pow(RATIO, rung);
  }

  private Stencil at(int rung) {
    return rungs.computeIfAbsent(rung, k -> new Stencil(line, step(k)));
  }

  /**
   * Returns a rung at which the function bends, if there is one. A narrower step may see only the
   * part of it that is rounded least.
   */
  private int top() {
    int rung = 0;
    while (at(rung).isFlat() && step(rung + LEAP) <= line.widest()) {
      rung += LEAP;
    }
    if (at(rung).isFlat()) {
      // A feature may lie wholly between the points.
      for (rung = 0; rung > -MOST_RUNGS / 3 && at(rung).isFlat(); ) {
        rung -= LEAP;
      }
      return at(rung).isFlat() ? 0 : rung;
    }
    int moving = rung;
    while (isStraight(at(rung)) && step(rung) < line.ordinary()) {
      rung += LEAP;
    }
    return isStraight(at(rung)) ? moving : rung;
  }

  private static boolean isStraight(Stencil stencil) {
    return Math.abs(stencil.bend()) <= 4 * stencil.rounding();
  }

  private int descend(int top) {
    int rung = top;
    for (; rung > top - MOST_RUNGS && step(rung - 1) >= line.narrowest(); rung--) {
      Stencil here = at(rung);
      if (isBottom(here)) {
        break;
      }
      Stencil below = at(rung - 1);
      if (below.isFlat()) {
        boolean coarse = here.roughness() <= COARSEST_NOISE * Math.abs(line.centre());
        if (coarse || isStair(rung)) {
          break;
        }
        return rung - 1;
      }
      if (isNoise(here, below) || endsPlateau(rung) || isCliff(rung)) {
        break;
      }
    }
    // The last rung has none beneath it to show that it is smooth only by chance.
    int found = climb(rung == top - MOST_RUNGS ? rung + LEAP : rung);
    return isSwamped(found) ? climb(found + 1) : found;
  }

  /** Returns whether all that a rung saw is less than the noise that shows just above it. */
  private boolean isSwamped(int rung) {
    return rungs.containsKey(rung + 1)
        && noise(rung + 1) > at(rung).variation() / 2
        && Math.abs(at(rung).bend()) <= noise(rung)
        && isStair(rung + 1)
        && at(climb(rung + 1)).variation() > CLIFF * noise(rung + 1);
  }

  private boolean isBottom(Stencil stencil) {
    return isClean(stencil)
        && !stencil.isOneSidedByExcess()
        && (line.centre() == 0
            || Math.abs(stencil.bend()) <= EXCESSIVE * stencil.rounding()
            || !spansManyUnits(stencil.step() / RATIO));
  }

  private boolean isNoise(Stencil here, Stencil below) {
    return isResolved(here)
        && !here.isOneSidedByExcess()
        && here.roughness() <= RATIO * below.roughness()
        && below.roughness() <= RATIO * here.roughness()
        && here.roughness() <= Math.max(LIKELY_NOISE * Math.abs(line.centre()), 4 * earlierNoise);
  }

  /**
   * Returns whether roughness that vanishes below a rung is rounding to a coarse grid, which wider
   * steps overcome, and not a kink or a wall nearby.
   */
  private boolean isStair(int rung) {
    int above = climb(rung);
    return isResolved(at(above))
        && error(above) < error(rung) / RATIO
        && at(above).isOneSided() == at(rung - 1).isOneSided();
  }

  private boolean isCliff(int rung) {
    double least = CLIFF * at(rung - 1).roughness();
    return at(rung).roughness() > least && isStair(rung) && at(climb(rung)).roughness() > least;
  }

  /** Returns whether steady roughness stops at once, where a smooth feature's would fade. */
  private boolean endsPlateau(int rung) {
    double roughness = at(rung).roughness();
    return rungs.containsKey(rung + 1)
        && at(rung + 1).roughness() < RATIO * RATIO * roughness
        && isResolved(at(rung + 1))
        && roughness > RATIO * RATIO * at(rung - 1).roughness()
        && isClean(at(rung - 1))
        && isStair(rung);
  }

  private int climb(int bottom) {
    int found = bottom;
    // One rung that is no better may be bad luck with the noise.
    for (int rung = bottom + 1;
        rung <= found + 2 && step(rung) <= line.widest() && !isEnough(found);
        rung++) {
      if (isSingular(at(rung))) {
        break;
      }
      if (improves(rung, found)) {
        found = rung;
      } else if (!(error(rung) < RATIO * RATIO * error(found))) {
        break;
      }
    }
    return found;
  }

  /** At an edge, roughness that keeps growing with the step is a shape such as √x, and no noise. */
  private boolean isSingular(Stencil stencil) {
    if (!stencil.isOneSided() || !stencil.isInside() || isResolved(stencil)) {
      return false;
    }
    return stencil.roughness()
        > Math.max(
            COARSEST_NOISE * Math.abs(line.centre()), RATIO * NOISE_SPREAD * leastRoughness());
  }

  private boolean improves(int wider, int narrower) {
    if (at(wider).isFlat()) {
      return !isResolved(at(narrower));
    }
    // About a minimum of 0 the noise grows with the step, and only the curvature gains.
    boolean sharper =
        isResolved(at(wider))
            && error(wider) < 4 * error(narrower)
            && noise(wider) / at(wider).variation() < noise(narrower) / at(narrower).variation();
    double tolerated = isResolved(at(wider)) ? 2 : 0.5;
    return error(wider) < tolerated * error(narrower) || sharper || isClean(at(wider));
  }

  private boolean isEnough(int rung) {
    return at(rung).signal() >= ENOUGH * noise(rung) && spansManyUnits(step(rung));
  }

  private boolean spansManyUnits(double step) {
    return step >= LEAST_UNITS * Math.ulp(line.origin());
  }

  private static boolean isClean(Stencil stencil) {
    return stencil.isInside() && stencil.roughness() <= CLEAN * stencil.rounding();
  }

  private static boolean isResolved(Stencil stencil) {
    return stencil.isInside() && stencil.roughness() < RESOLVED * stencil.variation();
  }
}

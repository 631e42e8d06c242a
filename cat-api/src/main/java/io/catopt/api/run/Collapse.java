package io.catopt.api.run;

import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Watches the iterates for variables that keep shrinking while f falls undiminished, as a scale
 * does on its way into a pole at 0. A method needs hundreds of iterations to get there.
 */
final class Collapse {
  private final Point current;
  private double[] checkpoint;
  private double checkpointValue;
  private double lastFall = Double.POSITIVE_INFINITY;

  Collapse(Point current) {
    this.current = current;
    checkpoint = current.coordinates.clone();
    checkpointValue = current.value;
  }

  /** Sees the current point, and returns a short step towards 0 if one is worth following. */
  double @Nullable [] update() {
    double[] x = current.coordinates;
    boolean shrunk = false;
    for (int i = 0; i < x.length && !shrunk; i++) {
      shrunk = hasShrunk(i);
    }
    if (!shrunk) {
      return null;
    }
    double[] step = new double[x.length];
    Arrays.setAll(step, i -> hasShrunk(i) ? -x[i] / Noise.MARGIN / Noise.MARGIN : 0);
    double fall = checkpointValue - current.value;
    boolean undiminished = fall > lastFall / 2;
    checkpoint = x.clone();
    checkpointValue = current.value;
    lastFall = fall;
    return undiminished ? step : null;
  }

  private boolean hasShrunk(int i) {
    double size = Math.abs(current.coordinates[i]);
    return size > 0 && size < Noise.BRIEF * Math.abs(checkpoint[i]);
  }
}

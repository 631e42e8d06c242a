package io.catopt.api.internal.evaluation;

import io.catopt.api.Bounds;
import io.catopt.api.Vectors;

/** A point with what is known of f there. */
public final class Point {
  public double[] coordinates;

  /** ∇f, but 0 in the variables that a bound holds. */
  public double[] gradient;

  /** ∇f. It shares its array with that while they are equal. */
  public double[] fullGradient;

  public double value = Double.NaN;

  /** The norm of {@link #gradient}. */
  public double gradientNorm = Double.NaN;

  /** ‖P(x − ∇f) − x‖, which is at most that. */
  public double stationarity = Double.NaN;

  private boolean held;

  public Point(double[] coordinates) {
    this.coordinates = coordinates;
    this.gradient = new double[coordinates.length];
    this.fullGradient = gradient;
  }

  /** Works out the rest from a new {@link #fullGradient}. */
  public void measure(Bounds bounds) {
    gradient = fullGradient;
    held = false;
    stationarity = bounds.stationarity(coordinates, fullGradient);
    gradientNorm = stationarity;
    if (!bounds.isNone() && Double.isFinite(stationarity)) {
      for (int i = 0; i < coordinates.length; i++) {
        if (bounds.holds(i, coordinates[i], fullGradient[i])) {
          gradient = held ? gradient : fullGradient.clone();
          held = true;
          gradient[i] = 0;
        }
      }
      gradientNorm = Vectors.norm(gradient);
    }
  }

  /** Returns whether a bound holds some variable. */
  public boolean isHeld() {
    return held;
  }

  /** Becomes the other point, and leaves it this one's arrays as work space. */
  public void swap(Point other) {
    double[] oldCoordinates = coordinates;
    double[] oldGradient = gradient;
    double[] oldFullGradient = fullGradient;
    coordinates = other.coordinates;
    gradient = other.gradient;
    fullGradient = other.fullGradient;
    copyMeasures(other);
    other.coordinates = oldCoordinates;
    other.gradient = oldGradient;
    other.fullGradient = oldFullGradient;
  }

  public void copy(Point other) {
    System.arraycopy(other.coordinates, 0, coordinates, 0, coordinates.length);
    System.arraycopy(other.fullGradient, 0, fullGradient, 0, fullGradient.length);
    gradient = other.isHeld() ? other.gradient.clone() : fullGradient;
    copyMeasures(other);
  }

  private void copyMeasures(Point other) {
    held = other.held;
    value = other.value;
    gradientNorm = other.gradientNorm;
    stationarity = other.stationarity;
  }
}

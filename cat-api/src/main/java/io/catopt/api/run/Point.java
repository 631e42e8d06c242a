package io.catopt.api.run;

/** A point with what is known of f there. */
final class Point {
  double[] coordinates;
  double[] gradient;
  double value = Double.NaN;
  double gradientNorm = Double.NaN;

  Point(double[] coordinates) {
    this.coordinates = coordinates;
    this.gradient = new double[coordinates.length];
  }

  /** Becomes the other point, and leaves it this one's arrays as work space. */
  void swap(Point other) {
    double[] oldCoordinates = coordinates;
    double[] oldGradient = gradient;
    coordinates = other.coordinates;
    gradient = other.gradient;
    value = other.value;
    gradientNorm = other.gradientNorm;
    other.coordinates = oldCoordinates;
    other.gradient = oldGradient;
  }

  void copy(Point other) {
    System.arraycopy(other.coordinates, 0, coordinates, 0, coordinates.length);
    System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
    value = other.value;
    gradientNorm = other.gradientNorm;
  }
}

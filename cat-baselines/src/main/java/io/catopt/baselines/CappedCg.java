package io.catopt.baselines;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;

/**
 * Conjugate gradients on A = H + 2ρI for −g, which either solve it or find a direction v with v·Av
 * &lt; ρ‖v‖² (Royer, O'Neill and Wright). The tests and their order are those of ARNCG's code.
 */
final class CappedCg {
  private static final double LOOSEST_RESIDUAL = 0.01;

  /** A solution, or a unit direction with its curvature v·Hv. */
  record Found(double[] vector, boolean isSolution, double curvature) {}

  private final Hessian hessian;
  private final double[] gradient;
  private final double rho;

  /** The iterate y, the residual r = Ay + g, the direction p, and Ap. */
  private final double[] iterate;

  private final double[] residual;
  private final double[] direction;
  private final double[] image;
  private double squares;

  /** The largest ‖Hv‖/‖v‖ met. */
  private double largest;

  private CappedCg(Hessian hessian, double[] gradient, double rho) {
    this.hessian = hessian;
    this.gradient = gradient;
    this.rho = rho;
    iterate = new double[gradient.length];
    residual = gradient.clone();
    direction = new double[gradient.length];
    image = new double[gradient.length];
    squares = Vectors.dot(residual, residual);
    Vectors.setScaled(direction, -1, gradient);
    multiply();
  }

  static Found solve(Hessian hessian, double[] gradient, double rho, double eta) {
    // A right side of norm 1 keeps every square in range.
    double norm = Vectors.norm(gradient);
    double[] unit = new double[gradient.length];
    Vectors.setScaled(unit, 1 / norm, gradient);
    Found found = new CappedCg(hessian, unit, rho).run(Math.min(eta, rho), LOOSEST_RESIDUAL / norm);
    if (found.isSolution) {
      Vectors.setScaled(found.vector, norm, found.vector);
    }
    return found;
  }

  private Found run(double accuracy, double loosest) {
    for (int steps = 0; steps < gradient.length + 2; steps++) {
      double kappa = largest / rho + 2;
      double left = Math.sqrt(squares);
      if (steps > 0 && isFlat(iterate, less(residual, gradient))) {
        return curved(iterate, less(residual, gradient));
      }
      if (steps > 0 && left <= Math.min(loosest, accuracy / (3 * kappa))) {
        break;
      }
      if (isFlat(direction, image)) {
        return curved(direction, image);
      }
      double rate = Math.sqrt(kappa) / (Math.sqrt(kappa) + 1);
      boolean slow = left > 2 * kappa * kappa / (1 - Math.sqrt(rate)) * Math.pow(rate, steps / 2.0);
      step();
      if (slow) {
        return replay(steps);
      }
    }
    return new Found(iterate, true, Double.NaN);
  }

  /** A fall too slow for a definite matrix means that two iterates differ by a flat direction. */
  private Found replay(int steps) {
    CappedCg again = new CappedCg(hessian, gradient, rho);
    for (int k = 0; k <= steps; k++) {
      double[] difference = less(iterate, again.iterate);
      if (isFlat(difference, less(residual, again.residual))) {
        return curved(difference, less(residual, again.residual));
      }
      again.step();
    }
    return new Found(iterate, true, Double.NaN);
  }

  private void step() {
    double length = squares / Vectors.dot(direction, image);
    Vectors.addScaled(iterate, length, direction);
    Vectors.addScaled(residual, length, image);
    double carried = Vectors.dot(residual, residual) / squares;
    squares *= carried;
    Vectors.setScaled(direction, carried, direction);
    Vectors.addScaled(direction, -1, residual);
    double[] residualImage = new double[image.length];
    Vectors.setScaled(residualImage, carried, image);
    multiply();
    Vectors.addScaled(residualImage, -1, image);
    measure(residual, residualImage);
    measure(iterate, less(residual, gradient));
  }

  private void multiply() {
    hessian.multiply(direction, image);
    Vectors.addScaled(image, 2 * rho, direction);
    measure(direction, image);
  }

  private void measure(double[] vector, double[] shiftedImage) {
    double[] plain = shiftedImage.clone();
    Vectors.addScaled(plain, -2 * rho, vector);
    double stretch = Vectors.norm(plain) / Vectors.norm(vector);
    largest = stretch > largest ? stretch : largest;
  }

  private boolean isFlat(double[] vector, double[] shiftedImage) {
    return Vectors.dot(vector, shiftedImage) < rho * Vectors.dot(vector, vector);
  }

  private Found curved(double[] vector, double[] shiftedImage) {
    double curvature = Vectors.dot(vector, shiftedImage) / Vectors.dot(vector, vector) - 2 * rho;
    Vectors.setScaled(vector, 1 / Vectors.norm(vector), vector);
    return new Found(vector, false, curvature);
  }

  private static double[] less(double[] vector, double[] other) {
    double[] difference = vector.clone();
    Vectors.addScaled(difference, -1, other);
    return difference;
  }
}

package io.catopt.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.dense.internal.SymmetricEigen;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.linear.Memory;
import java.util.Arrays;

/**
 * Solves (5a–d) in the basis of H's eigenvectors. As the reference for the other solvers, it shares
 * no solving code with them.
 *
 * <p>The unknown is s = δ + λmin and not δ, so that a root very near the pole keeps its precision.
 */
final class EigenSession implements SubproblemSolver.Session {
  private static final int MAX_NEWTON_STEPS = 500;

  private final int dimension;
  private final WorkMeter meter;
  private final double[] vectors;

  /** λ − λmin, ascending. */
  private final double[] gaps;

  /** The gradient in the eigenbasis. */
  private final double[] components;

  private double least;
  private final LastModel loaded = new LastModel();

  EigenSession(int dimension, WorkMeter meter) {
    Memory.requireDense(dimension, 3, "an eigendecomposition");
    this.dimension = dimension;
    this.meter = meter;
    this.vectors = new double[dimension * dimension];
    this.gaps = new double[dimension];
    this.components = new double[dimension];
  }

  @Override
  public Step solve(Subproblem subproblem) {
    loaded.update(
        subproblem.hessian(), subproblem.gradient(), copy -> decompose(subproblem.hessian(), copy));
    double radius = subproblem.radius();
    double[] step = new double[dimension];
    double floor = Math.max(0, least);
    double shift = floor;
    for (int i = 0; i < dimension; i++) {
      shift = Math.max(shift, Math.abs(components[i]) / radius - gaps[i]);
    }
    double length = stepAt(shift, step);
    if (shift > floor || length > radius) {
      shift = boundaryShift(shift, radius, step);
    } else if (least < 0) {
      step[0] = radius * Math.sqrt((1 - length / radius) * (1 + length / radius));
    }
    return inOriginalBasis(step, shift - least);
  }

  private void decompose(Hessian hessian, double[] gradient) {
    hessian.toDense(vectors);
    meter.countFactorization();
    double[] values = new double[dimension];
    if (!SymmetricEigen.QR.decompose(vectors, values, meter.threads())) {
      throw new SubproblemException("the eigendecomposition did not converge");
    }
    double valueNoise = dimension * Math.ulp(Math.max(-values[0], values[dimension - 1]));
    double componentNoise = 4.0 * dimension * Math.ulp(Vectors.norm(gradient));
    for (int j = 0; j < dimension; j++) {
      components[j] = 0;
      for (int i = 0; i < dimension; i++) {
        components[j] += vectors[j * dimension + i] * gradient[i];
      }
      // A null vector on which g has only rounding error would otherwise draw the step far along
      // it.
      if (Math.abs(values[j]) <= valueNoise && Math.abs(components[j]) <= componentNoise) {
        components[j] = 0;
        values[j] = Math.max(0, values[j]);
      }
    }
    least = Arrays.stream(values).min().orElseThrow();
    Arrays.setAll(gaps, j -> values[j] - least);
  }

  private double stepAt(double shift, double[] step) {
    Arrays.setAll(step, i -> components[i] == 0 ? 0 : -components[i] / (gaps[i] + shift));
    return Vectors.norm(step);
  }

  /** Newton's method on 1/‖d‖, which is concave, rises to the root from any point left of it. */
  private double boundaryShift(double start, double radius, double[] step) {
    double shift = start;
    double length = stepAt(shift, step);
    for (int k = 0; k < MAX_NEWTON_STEPS && length > radius; k++) {
      double slope = 0;
      for (int i = 0; i < dimension; i++) {
        slope += step[i] == 0 ? 0 : Math.pow(step[i] / length, 2) / (gaps[i] + shift);
      }
      double next = shift + (length / radius - 1) / slope;
      if (!(next > shift)) {
        break;
      }
      shift = next;
      length = stepAt(shift, step);
    }
    Vectors.setScaled(step, radius / length, step);
    return shift;
  }

  private Step inOriginalBasis(double[] step, double multiplier) {
    double[] direction = new double[dimension];
    double model = 0;
    for (int j = 0; j < dimension; j++) {
      model += step[j] * (components[j] + 0.5 * (least + gaps[j]) * step[j]);
      for (int i = 0; i < dimension; i++) {
        direction[i] += step[j] * vectors[j * dimension + i];
      }
    }
    return new Step(direction, multiplier, model);
  }
}

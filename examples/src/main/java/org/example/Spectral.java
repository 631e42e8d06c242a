package org.example;

import io.catopt.api.provider.Declared;
import io.catopt.api.provider.SubproblemProvider;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Solves the subproblem in the Hessian's eigenvectors, by bisection on the multiplier δ. */
public final class Spectral extends Declared<SubproblemSolver> implements SubproblemProvider {
  /** Creates the provider. */
  public Spectral() {
    super(
        "spectral",
        "Bisection in the eigenvector basis",
        List.of(),
        settings ->
            (n, meter) ->
                subproblem -> {
                  meter.countFactorization();
                  return solve(subproblem, n);
                });
  }

  private static Step solve(Subproblem subproblem, int n) {
    double[] lower = new double[n * n];
    subproblem.hessian().toDense(lower);
    RealMatrix matrix = MatrixUtils.createRealMatrix(n, n);
    for (int k = 0; k < n * n; k++) {
      matrix.setEntry(k / n, k % n, lower[Math.min(k, k % n * n + k / n)]);
    }
    EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(matrix, 0, false);
    double least = Math.max(0, -eigen.getEigenvalue(0));
    RealVector gaps = new ArrayRealVector(eigen.getEigenvalues()).mapAdd(least);
    RealVector descent =
        eigen.getVT().operate(new ArrayRealVector(subproblem.gradient())).mapMultiply(-1);
    DoubleFunction<RealVector> stepAt = extra -> descent.ebeDivide(gaps.mapAdd(extra));
    double radius = subproblem.radius();
    double low = Double.MIN_NORMAL;
    double high = Double.MAX_VALUE;
    for (int k = 0; k < 64; k++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (stepAt.apply(middle).getNorm() <= radius) {
        high = middle;
      } else {
        low = middle;
      }
    }
    RealVector step = stepAt.apply(high);
    double multiplier = high < 2 * Double.MIN_NORMAL ? least : least + high;
    if (multiplier > 0 && step.getNorm() < (1 - 1e-12) * radius) {
      // The hard case: go on to the boundary along the lowest eigenvector.
      step.setEntry(0, Math.sqrt(radius * radius - step.dotProduct(step)));
    }
    double[] direction = eigen.getV().operate(step).toArray();
    return new Step(direction, multiplier, subproblem.model(direction));
  }
}

package io.catopt.autodiff.internal.tape;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Inspectable;
import io.catopt.autodiff.internal.structure.Rows;
import java.util.Arrays;
import java.util.Optional;

/**
 * The Hessian of a {@link Circuit}. A product is a sweep forwards and one back. An assembly forms
 * AᵀDA from the terms' blocks D, unless n products take less work.
 */
record TapeHessian(Sweeps sweeps, Work work) implements Hessian, Hessian.SparseForm, Inspectable {

  /** What one matrix of a run keeps from point to point. */
  static final class Work {
    final TermBlocks blocks;
    final double[][] curvatures;
    final double[] tangents;
    final double[] sums;

    Work(Circuit circuit, TermBlocks blocks) {
      this.blocks = blocks;
      this.curvatures =
          circuit.batches().stream()
              .map(batch -> new double[batch.curvatureSize()])
              .toArray(double[][]::new);
      this.tangents = new double[circuit.size()];
      this.sums = new double[circuit.size()];
    }
  }

  /** Takes the summands w(abᵀ + baᵀ) of a matrix, where a and b are rows of the predictors. */
  private interface Pairs {
    void add(int a, int b, double weight);
  }

  /** Returns the matrix in which each node's own curvature has the weight given for its place. */
  static Hessian of(Sweeps sweeps, double[] weights, Work work) {
    Circuit circuit = sweeps.circuit;
    sweeps.adjoints();
    for (int k = 0; k < work.curvatures.length; k++) {
      circuit
          .batches()
          .get(k)
          .curve(sweeps.values, weights, circuit.firstNode(), work.curvatures[k]);
    }
    return new TapeHessian(sweeps, work);
  }

  @Override
  public int dimension() {
    return sweeps.circuit.dimension();
  }

  /** A first partial that is not finite shows in the adjoints. */
  @Override
  public boolean isFinite() {
    return Double.isFinite(sweeps.value())
        && Inspectable.allFinite(sweeps.adjoints())
        && Inspectable.allFinite(work.curvatures);
  }

  @Override
  public double productWork() {
    return sweeps.circuit.productWork();
  }

  @Override
  public double assemblyWork() {
    return Math.min(work.blocks.assemblyWork, dimension() * productWork());
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    sweeps.circuit.spread(vector, sweeps.rows, work.tangents);
    multiplyInLeaves();
    sweeps.circuit.collect(work.sums, sweeps.rows, product);
  }

  private void multiplyInLeaves() {
    sweeps.forward(work.tangents);
    // Factors of 0 would hide from the product what made the value NaN.
    Arrays.fill(work.sums, Double.isFinite(sweeps.value()) ? 0 : Double.NaN);
    for (int k = 0; k < work.curvatures.length; k++) {
      sweeps.circuit.batches().get(k).addCurvature(work.curvatures[k], work.tangents, work.sums);
    }
    sweeps.backward(work.sums);
  }

  /** One product in the leaves gives column k of every term's block. */
  private void forEachPair(Pairs pairs) {
    int[] starts = sweeps.circuit.termStarts();
    int[] rows = sweeps.circuit.leafRows();
    for (int k = 0; k < work.blocks.widest; k++) {
      Supervision.check();
      Arrays.fill(work.tangents, 0, rows.length, 0);
      for (int term = 0; term + 1 < starts.length; term++) {
        if (starts[term] + k < starts[term + 1]) {
          work.tangents[starts[term] + k] = 1;
        }
      }
      multiplyInLeaves();
      for (int term = 0; term + 1 < starts.length; term++) {
        for (int own = starts[term] + k, leaf = own; leaf < starts[term + 1]; leaf++) {
          if (work.sums[leaf] != 0) {
            pairs.add(rows[own], rows[leaf], work.sums[leaf] / (leaf == own ? 2 : 1));
          }
        }
      }
    }
  }

  private boolean hasBlocks() {
    return work.blocks.assemblyWork <= assemblyWork();
  }

  @Override
  public Optional<double[]> diagonal() {
    if (2 * work.blocks.diagonalWork > assemblyWork()) {
      return Optional.empty();
    }
    Rows rows = sweeps.circuit.predictors();
    double[] diagonal = new double[dimension()];
    double[] spread = new double[dimension()];
    forEachPair(
        (a, b, weight) -> {
          rows.addTo(a, 2 * weight, spread);
          for (int k = rows.starts()[b]; k < rows.starts()[b + 1]; k++) {
            diagonal[rows.columns()[k]] += spread[rows.columns()[k]] * rows.values()[k];
          }
          for (int k = rows.starts()[a]; k < rows.starts()[a + 1]; k++) {
            spread[rows.columns()[k]] = 0;
          }
        });
    return Optional.of(diagonal);
  }

  @Override
  public Optional<DenseForm> dense() {
    return hasBlocks() ? Optional.of(this::assembleDense) : Optional.empty();
  }

  /** It sums the w abᵀ, which needs no test for the triangle, and then adds the transpose. */
  private void assembleDense(double[] matrix) {
    int n = dimension();
    Rows rows = sweeps.circuit.predictors();
    Arrays.fill(matrix, 0, n * n, 0);
    forEachPair(
        (a, b, weight) -> {
          for (int k = rows.starts()[a]; k < rows.starts()[a + 1]; k++) {
            rows.addTo(b, weight * rows.values()[k], matrix, rows.columns()[k] * n);
          }
        });
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        matrix[i + j * n] += matrix[j + i * n];
      }
    }
  }

  @Override
  public Optional<SparseForm> sparse() {
    double n = dimension();
    return hasBlocks() && work.blocks.pairs < n * n / 2 ? Optional.of(this) : Optional.empty();
  }

  @Override
  public long entryBound() {
    return dimension() + (long) work.blocks.pairs;
  }

  @Override
  public SparsePattern pattern() {
    return work.blocks.pattern();
  }

  @Override
  public void assemble(double[] values) {
    SparsePattern pattern = pattern();
    Rows rows = sweeps.circuit.predictors();
    Arrays.fill(values, 0, pattern.entries(), 0);
    forEachPair(
        (a, b, weight) -> {
          for (int k = rows.starts()[a]; k < rows.starts()[a + 1]; k++) {
            for (int l = rows.starts()[b]; l < rows.starts()[b + 1]; l++) {
              int i = rows.columns()[k];
              int j = rows.columns()[l];
              values[pattern.indexOf(i, j)] +=
                  (i == j ? 2 : 1) * weight * rows.values()[k] * rows.values()[l];
            }
          }
        });
  }
}

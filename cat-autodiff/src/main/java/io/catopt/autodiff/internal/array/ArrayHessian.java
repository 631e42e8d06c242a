package io.catopt.autodiff.internal.array;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.internal.differences.Supervision;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;

/** A {@link Curvature} at the point of a frame. */
record ArrayHessian(ArrayFunction function, Curvature curvature, Frame frame)
    implements Hessian, Hessian.SparseForm {

  @Override
  public int dimension() {
    return function.dimension;
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    for (int p = 0; p < function.predictors.size(); p++) {
      function.predictors.get(p).evaluate(vector, frame.buffer(function.seeds.get(p)));
    }
    frame.run(curvature.schedule);
    function.pullBack(frame, curvature.products, product);
  }

  @Override
  public double productWork() {
    return curvature.productWork;
  }

  @Override
  public double assemblyWork() {
    return curvature.costs().assembly();
  }

  @Override
  public Optional<double[]> diagonal() {
    // A dense assembly can serve again, but a sparse one must first find its pattern.
    if (sparse().isEmpty() && 2 * curvature.costs().diagonal() > assemblyWork()) {
      return Optional.empty();
    }
    double[] diagonal = new double[dimension()];
    forEachBlock((block, weights) -> block.addDiagonal(weights, diagonal));
    forEachIrregular((column, j) -> diagonal[j] = column[j]);
    return Optional.of(diagonal);
  }

  @Override
  public Optional<DenseForm> dense() {
    int n = dimension();
    return curvature.irregular.cardinality() == n
        ? Optional.empty()
        : Optional.of(
            matrix -> {
              Arrays.fill(matrix, 0, n * n, 0);
              forEachEntry((i, j, value) -> matrix[i + j * n] += value);
            });
  }

  @Override
  public Optional<SparseForm> sparse() {
    double n = dimension();
    return curvature.costs().entries() < n * n / 2 ? Optional.of(this) : Optional.empty();
  }

  @Override
  public long entryBound() {
    return (long) curvature.costs().entries();
  }

  @Override
  public SparsePattern pattern() {
    return curvature.pattern();
  }

  @Override
  public void assemble(double[] values) {
    SparsePattern pattern = pattern();
    Arrays.fill(values, 0, pattern.entries(), 0);
    forEachEntry((i, j, value) -> values[pattern.indexOf(i, j)] += value);
  }

  private void forEachEntry(Block.Entries entries) {
    BitSet irregular = curvature.irregular;
    Block.Entries regular =
        (i, j, value) -> {
          if (!irregular.get(i) && !irregular.get(j)) {
            entries.add(i, j, value);
          }
        };
    forEachBlock((block, weights) -> block.forEachEntry(weights, regular));
    forEachIrregular(
        (column, j) -> {
          for (int i = 0; i < column.length; i++) {
            if (i >= j || !irregular.get(i)) {
              entries.add(Math.max(i, j), Math.min(i, j), column[i]);
            }
          }
        });
  }

  private void forEachIrregular(ObjIntConsumer<double[]> action) {
    double[] unit = new double[dimension()];
    double[] column = new double[unit.length];
    for (int j : curvature.irregular.stream().toArray()) {
      Supervision.check();
      unit[j] = 1;
      multiply(unit, column);
      unit[j] = 0;
      action.accept(column, j);
    }
  }

  private void forEachBlock(BiConsumer<Block, double[]> action) {
    curvature.forEachBlock(
        new Curvature.Visitor() {
          @Override
          public void seed(Curvature.Probe probe, int column) {
            Array seed = function.seeds.get(probe.predictor());
            double[] entries = frame.buffer(seed);
            Arrays.fill(entries, column < 0 ? 1 : 0);
            for (int k = column; column >= 0 && k < entries.length; k += seed.columns()) {
              entries[k] = 1;
            }
            frame.runFrom(probe.predictor(), probe.schedule());
          }

          @Override
          public void visit(Block block, int partner) {
            double[] product = frame.buffer(curvature.products.get(partner));
            int width = block.second().width();
            double[] weights = width == 1 ? product : new double[block.rows()];
            if (width > 1) {
              Arrays.setAll(weights, row -> product[row * width + block.secondColumn()]);
            }
            action.accept(block, weights);
          }
        });
  }
}

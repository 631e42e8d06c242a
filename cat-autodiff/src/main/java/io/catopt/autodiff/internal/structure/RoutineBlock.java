package io.catopt.autodiff.internal.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A routine called for each of its instances. Calls are dear, so it keeps its last results. */
final class RoutineBlock implements Block {
  private final FunctionType.Routine routine;
  private final Layout layout;
  private final double[] parameters;
  private final int width;
  private FunctionType.@Nullable Evaluator evaluator;
  private double[] results = new double[0];
  private double[] lastPoint = new double[0];
  private int lastOrder;

  RoutineBlock(
      FunctionType.Routine routine, Instances instances, int valueOffset, int gradientOffset) {
    this(
        routine,
        instances.parameters.toArray(),
        new Layout(
            instances.count,
            routine.variables(),
            instances.variables.toArray(),
            IntStream.range(0, routine.variables())
                .flatMap(i -> IntStream.rangeClosed(0, i).map(j -> i))
                .toArray(),
            IntStream.range(0, routine.variables())
                .flatMap(i -> IntStream.rangeClosed(0, i))
                .toArray(),
            valueOffset,
            gradientOffset));
  }

  private RoutineBlock(FunctionType.Routine routine, double[] parameters, Layout layout) {
    this.routine = routine;
    this.parameters = parameters;
    this.layout = layout;
    this.width = 1 + layout.arity() + layout.rows().length;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Block open() {
    return new RoutineBlock(routine, parameters, layout);
  }

  private void compute(double[] x, int order) {
    if (evaluator == null) {
      evaluator = routine.evaluators().get();
      results = new double[Math.multiplyExact(layout.count(), width)];
    } else if (order <= lastOrder && Arrays.equals(x, lastPoint)) {
      return;
    }
    lastPoint = new double[0];
    lastOrder = routine.computesAllAtOnce() ? 2 : order;
    int arity = layout.arity();
    double[] inputs = new double[arity + routine.parameters()];
    for (int i = 0; i < layout.count(); i++) {
      for (int k = 0; k < arity; k++) {
        inputs[k] = x[layout.variables()[i * arity + k]];
      }
      System.arraycopy(parameters, i * routine.parameters(), inputs, arity, routine.parameters());
      evaluator.evaluate(inputs, lastOrder, results, i * width);
    }
    lastPoint = x.clone();
  }

  @Override
  public void values(double[] x, double[] values) {
    compute(x, 0);
    for (int i = 0; i < layout.count(); i++) {
      values[layout.valueOffset() + i] = results[i * width];
    }
  }

  @Override
  public void gradients(double[] x, double[] values, double[] gradients) {
    compute(x, 1);
    values(x, values);
    for (int i = 0; i < layout.count(); i++) {
      System.arraycopy(
          results,
          i * width + 1,
          gradients,
          layout.gradientOffset() + i * layout.arity(),
          layout.arity());
    }
  }

  @Override
  public void addHessians(double[] x, double[] multipliers, int[] slots, double[] target) {
    compute(x, 2);
    int entries = layout.rows().length;
    for (int i = 0; i < layout.count(); i++) {
      int first = i * layout.arity();
      for (int k = 0; k < entries; k++) {
        int row = layout.rows()[k];
        int column = layout.columns()[k];
        // With one variable in two places, an entry and its mirror image both land on the diagonal.
        boolean twice =
            row != column && layout.variables()[first + row] == layout.variables()[first + column];
        target[slots[i * entries + k]] +=
            (twice ? 2 : 1)
                * multipliers[layout.valueOffset() + i]
                * results[i * width + 1 + layout.arity() + k];
      }
    }
  }
}

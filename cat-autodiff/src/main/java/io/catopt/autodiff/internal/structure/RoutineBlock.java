package io.catopt.autodiff.internal.structure;

import io.catopt.api.internal.Team;
import io.catopt.autodiff.internal.code.Shares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A routine called for each of its instances. Calls are dear, so it keeps its last results. */
final class RoutineBlock implements Block {
  /** The work of a call, for each number that it gives. */
  private static final int CALL_WORK = 10;

  private final FunctionType.Routine routine;
  private final Layout layout;
  private final double[] parameters;
  private final int width;
  private final List<FunctionType.Evaluator> evaluators = new ArrayList<>();
  private Results last = new Results();
  private Results earlier = new Results();
  private double[] results = new double[0];

  /** What was computed at a point, up to an order of derivatives. */
  private static final class Results {
    double[] numbers = new double[0];
    double[] point = new double[0];
    int order;

    boolean serve(double[] x, int wanted) {
      return wanted <= order && Arrays.equals(x, point);
    }
  }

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

  /** Two points are kept, since a method often returns to the one before a trial that failed. */
  private void compute(double[] x, int order) {
    if (!last.serve(x, order)) {
      if (!Arrays.equals(x, last.point)) {
        Results older = earlier;
        earlier = last;
        last = older;
      }
      if (!last.serve(x, order)) {
        evaluate(x, routine.computesAllAtOnce() ? 2 : order);
      }
    }
    results = last.numbers;
  }

  private void evaluate(double[] x, int order) {
    double work = (double) CALL_WORK * layout.count() * width;
    int members = Shares.count(work) > 1 ? Team.current().size() : 1;
    while (evaluators.size() < members) {
      evaluators.add(routine.evaluators().get());
    }
    Results made = last;
    made.point = new double[0];
    made.order = order;
    made.numbers =
        made.numbers.length > 0
            ? made.numbers
            : new double[Math.multiplyExact(layout.count(), width)];
    int arity = layout.arity();
    Shares.evenly(
        layout.count(),
        work,
        (from, to, member) -> {
          double[] inputs = new double[arity + routine.parameters()];
          for (int i = from; i < to; i++) {
            for (int k = 0; k < arity; k++) {
              inputs[k] = x[layout.variables()[i * arity + k]];
            }
            System.arraycopy(
                parameters, i * routine.parameters(), inputs, arity, routine.parameters());
            evaluators.get(member).evaluate(inputs, order, made.numbers, i * width);
          }
        });
    made.point = x.clone();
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

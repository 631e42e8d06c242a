package io.catopt.autodiff.internal.array;

import io.catopt.autodiff.internal.code.Workspaces;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** The buffers of a {@link Plan} at one point. What depends on that alone is computed once. */
final class Frame implements Workspaces.Workspace {
  private final Plan plan;
  private final List<Predictor> predictors;
  private final int[] leaves;
  private final double[] point;
  private final double[][] ofPoint;
  private final double[][] ofDirection;
  private final BitSet done = new BitSet();
  private boolean placed;

  /** Makes a frame. The buffers that depend on a direction may be shared with another. */
  Frame(ArrayFunction function, double[][] ofDirection) {
    this.plan = function.plan;
    this.predictors = function.predictors;
    this.leaves = function.leaves.stream().mapToInt(plan::buffer).toArray();
    this.point = new double[function.dimension];
    this.ofPoint = new double[plan.size()][];
    this.ofDirection = ofDirection;
  }

  @Override
  public boolean isAt(double[] x) {
    return placed && Arrays.equals(point, x);
  }

  @Override
  public void moveTo(double[] x) {
    placed = false;
    done.clear();
    System.arraycopy(x, 0, point, 0, point.length);
    for (int p = 0; p < leaves.length; p++) {
      predictors.get(p).evaluate(point, buffer(leaves[p]));
    }
    placed = true;
  }

  double[] buffer(Array array) {
    return buffer(plan.buffer(array));
  }

  private double[] buffer(int number) {
    Plan.Instruction instruction = plan.instruction(number);
    double[][] owner = instruction.seeds().isEmpty() ? ofPoint : ofDirection;
    if (owner[number] == null) {
      double[] constant = instruction.constant();
      owner[number] = constant == null ? new double[instruction.size()] : constant;
    }
    return owner[number];
  }

  /** Fills the buffers of a schedule, from the seeds as they stand. */
  void run(int[] schedule) {
    for (int number : schedule) {
      fill(number);
    }
  }

  /** The same where all seeds but one are 0, and so is whatever depends on those alone. */
  void runFrom(int seed, int[] schedule) {
    for (int number : schedule) {
      BitSet seeds = plan.instruction(number).seeds();
      if (seeds.isEmpty() || seeds.get(seed)) {
        fill(number);
      } else {
        Arrays.fill(buffer(number), 0);
      }
    }
  }

  private void fill(int number) {
    Plan.Instruction instruction = plan.instruction(number);
    Consumer<double[][]> action = instruction.action();
    if (action != null && !done.get(number)) {
      int[] operands = instruction.operands();
      double[][] arrays = new double[operands.length + instruction.results()][];
      Arrays.setAll(
          arrays, k -> buffer(k < operands.length ? operands[k] : number + k - operands.length));
      action.accept(arrays);
      done.set(number, instruction.seeds().isEmpty());
    }
  }
}

package io.catopt.baselines;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * L-BFGS by the two-loop recursion (Liu and Nocedal 1989). With no memory it is gradient descent,
 * whose first trial step is scaled in the same way, by the last change in the gradient.
 */
record LimitedMemoryBfgs(int memory, boolean strong) implements Solver {
  /** A step s and the change y in the gradient over it, with s·y &gt; 0. */
  private record Pair(double[] step, double[] change, double curvature) {}

  @Override
  public boolean supportsBounds() {
    return true;
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.executeWithinBounds(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    Deque<Pair> pairs = new ArrayDeque<>();
    double scale = 1 / run.gradientNorm();
    while (run.continues()) {
      double[] step = direction(run.gradient(), onFreeVariables(run, pairs), scale);
      WolfeSearch.Outcome found = WolfeSearch.along(run, step, strong);

      double[] change =
          found.decreased() ? found.trial().fullGradient().clone() : run.fullGradient().clone();
      Vectors.addScaled(change, -1, run.fullGradient());
      run.endIteration(found.trial(), found.decreased());

      double curvature = Vectors.dot(step, change);
      if (curvature > 0) {
        scale = curvature / Vectors.dot(change, change);
        pairs.addFirst(new Pair(step, change, curvature));
        if (pairs.size() > memory) {
          pairs.removeLast();
        }
      } else if (!found.decreased() && pairs.isEmpty()) {
        run.stall("the line search found no lower point");
      } else {
        // With no curvature to go by, the next trial is as long as this step.
        scale = found.decreased() ? Vectors.norm(step) / run.gradientNorm() : scale;
        pairs.clear();
      }
    }
  }

  /**
   * Returns the pairs without the variables that a bound holds, if they keep a positive curvature.
   */
  private static Deque<Pair> onFreeVariables(Run run, Deque<Pair> pairs) {
    if (!run.isHeldByBound()) {
      return pairs;
    }
    double[] free = new double[run.dimension()];
    Arrays.setAll(free, i -> run.bounds().holds(i, run.point()[i], run.fullGradient()[i]) ? 0 : 1);
    Deque<Pair> kept = new ArrayDeque<>();
    for (Pair pair : pairs) {
      double[] step = new double[free.length];
      double[] change = new double[free.length];
      Vectors.setProduct(step, free, pair.step);
      Vectors.setProduct(change, free, pair.change);
      double curvature = Vectors.dot(step, change);
      if (curvature > Math.ulp(1.0) * pair.curvature) {
        kept.add(new Pair(step, change, curvature));
      }
    }
    return kept;
  }

  private static double[] direction(double[] gradient, Deque<Pair> newestFirst, double scale) {
    double[] direction = new double[gradient.length];
    Vectors.setScaled(direction, -1, gradient);
    Deque<Double> weights = new ArrayDeque<>();
    for (Pair pair : newestFirst) {
      weights.push(Vectors.dot(pair.step, direction) / pair.curvature);
      Vectors.addScaled(direction, -weights.element(), pair.change);
    }
    Vectors.setScaled(direction, scale, direction);
    newestFirst
        .descendingIterator()
        .forEachRemaining(
            pair ->
                Vectors.addScaled(
                    direction,
                    weights.pop() - Vectors.dot(pair.change, direction) / pair.curvature,
                    pair.step));
    return direction;
  }

  /** Provides {@code lbfgs}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Integer> MEMORY =
        Parameter.integer("memory", 10, Range.atLeast(1), "steps remembered");
    private static final Parameter<String> WOLFE =
        Parameter.choice(
            "wolfe", List.of("weak", "strong"), "the line search's curvature condition");

    public Provider() {
      super(
          "lbfgs",
          "Limited-memory BFGS with a Wolfe line search; first order",
          List.of(MEMORY, WOLFE),
          s -> new LimitedMemoryBfgs(s.get(MEMORY), s.get(WOLFE).equals("strong")));
    }
  }

  /** Provides {@code gradient-descent}. */
  public static final class GradientDescent extends Declared<Solver> implements SolverProvider {
    public GradientDescent() {
      super(
          "gradient-descent",
          "Steepest descent with a Wolfe line search; first order",
          List.of(),
          s -> new LimitedMemoryBfgs(0, false));
    }
  }
}

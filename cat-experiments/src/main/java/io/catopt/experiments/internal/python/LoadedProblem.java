package io.catopt.experiments.internal.python;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.baselines.internal.bridge.Callee;
import io.catopt.baselines.internal.bridge.Matrices;
import io.catopt.baselines.internal.bridge.Message;
import io.catopt.experiments.internal.library.ProblemSource;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem that Python has loaded, and evaluates where it likes. */
final class LoadedProblem implements Callee {
  final Problem problem;
  private final Objective objective;
  private double[] hessianPoint = {};
  private @Nullable Hessian hessian;

  LoadedProblem(Problem problem) {
    this.problem = problem;
    this.objective = problem.objective();
  }

  /** Returns its start and its two bounds, with its label, note, variables and files. */
  Message description(ProblemSource source) {
    Bounds bounds = objective.bounds();
    double[] lower = new double[objective.dimension()];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, bounds::lower);
    Arrays.setAll(upper, bounds::upper);
    return new Message(
        Map.of(
            "name",
            source.label(),
            "files",
            String.join("\t", source.files().values()),
            "note",
            problem.note(),
            "variables",
            String.join("\t", problem.variables())),
        Message.joining(problem.start(), lower, upper).numbers());
  }

  @Override
  public synchronized Message call(String what, Message given) {
    boolean isProduct = what.equals("product");
    double[] x = isProduct ? given.part(0, 2) : given.numbers();
    return switch (what) {
      case "value" -> Message.of(objective.value(x));
      case "gradient" -> {
        double[] gradient = new double[x.length];
        objective.gradient(x, gradient);
        yield Message.of(gradient);
      }
      case "both" -> both(objective, x);
      default -> Matrices.answer(what, hessianAt(x), isProduct ? given.part(1, 2) : x);
    };
  }

  /** Returns f and then its gradient, which is NaN where f is not finite. */
  static Message both(Objective objective, double[] x) {
    double[] gradient = new double[x.length];
    double value = objective.valueAndGradient(x, gradient);
    if (!Double.isFinite(value)) {
      Arrays.fill(gradient, Double.NaN);
    }
    return Message.joining(new double[] {value}, gradient);
  }

  private Hessian hessianAt(double[] x) {
    if (hessian == null || !Arrays.equals(x, hessianPoint)) {
      hessian = null;
      hessianPoint = x;
      hessian = objective.hessian(x.clone());
    }
    return hessian;
  }
}

package io.catopt.api.run;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.internal.box.BoxedModel;
import io.catopt.api.internal.box.ReducedHessian;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a trust-region step within a run's bounds, with any subproblem solver.
 *
 * <p>If no bound holds a variable and the solver's step stays within the bounds, that is the step.
 * Otherwise the model is lowered in rounds. Each solves the subproblem in the free variables,
 * within what is left of the radius, and searches along the projection of its step. Where that
 * falls short, a search along the projected gradient follows. The rounds end when the free
 * variables meet the subproblem's residual, or the radius is used up.
 */
public final class BoxedSearch {
  private static final int MOST_ROUNDS = 50;

  /** A round that adds less than this share to the decrease so far is the last. */
  private static final double WORTHWHILE = 1e-4;

  private final Run run;
  private final SubproblemSolver.Session session;
  private @Nullable ReducedHessian faces;
  private double standIn;
  private boolean plain = true;

  /** Uses a session from {@link Run#open}. */
  public BoxedSearch(Run run, SubproblemSolver.Session session) {
    this.run = run;
    this.session = session;
  }

  /**
   * Returns a step for a subproblem on {@link Run#gradient}.
   *
   * @param sizes S, if the subproblem is in the variables S⁻¹x
   */
  public Step solve(Subproblem subproblem, double @Nullable [] sizes) {
    plain = true;
    if (run.bounds().isNone()) {
      return session.solve(subproblem);
    }
    double[] gradient = run.fullGradient().clone();
    double[] least = new double[gradient.length];
    double[] most = new double[gradient.length];
    for (int i = 0; i < gradient.length; i++) {
      double size = sizes == null ? 1 : sizes[i];
      gradient[i] *= size;
      least[i] = (run.bounds().lower(i) - run.point()[i]) / size;
      most[i] = (run.bounds().upper(i) - run.point()[i]) / size;
    }
    Bounds box = Bounds.of(least, most);
    Step free = null;
    if (!run.isHeldByBound()) {
      free = session.solve(subproblem);
      if (box.contains(free.direction())) {
        return free;
      }
      run.certify(subproblem, free);
    }
    plain = false;
    return inRounds(
        subproblem, new BoxedModel(gradient, subproblem.hessian(), box, subproblem.radius()), free);
  }

  /**
   * Returns whether the last step was the subproblem's own. If not, its parts have been certified.
   */
  public boolean wasPlain() {
    return plain;
  }

  /** Returns a Hessian at the current point for the variables that no bound holds there. */
  public Hessian onFace(Hessian hessian) {
    return onFace(hessian, i -> run.bounds().holds(i, run.point()[i], run.fullGradient()[i]));
  }

  private Hessian onFace(Hessian hessian, IntPredicate held) {
    if (faces == null || faces.whole != hessian) {
      faces = new ReducedHessian(hessian);
      double[] image = new double[hessian.dimension()];
      hessian.multiply(Vectors.genericUnit(image.length), image);
      standIn = Vectors.norm(image) >= Double.MIN_NORMAL ? Vectors.norm(image) : 1;
    }
    return faces.holding(held, standIn);
  }

  private Step inRounds(Subproblem subproblem, BoxedModel model, @Nullable Step first) {
    Accuracy accuracy = subproblem.accuracy();
    double enough =
        Math.max(accuracy.residual(), Margins.ALLOWANCE * Vectors.norm(subproblem.gradient()));
    double multiplier = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Step step = round == 0 && first != null ? first : onFreeVariables(subproblem, model);
      multiplier = step.multiplier();
      double before = model.value;
      if (model.search(step.direction()) < 1 || model.value - before > step.model() / 2) {
        model.descend();
      }
      if (Vectors.norm(model.step) >= Math.min(0.9, accuracy.gamma2()) * model.radius
          || !(model.value - before < WORTHWHILE * model.value)
          || Vectors.norm(model.freeSlope()) <= enough) {
        break;
      }
    }
    return new Step(model.step, multiplier, model.value);
  }

  private Step onFreeVariables(Subproblem whole, BoxedModel model) {
    IntPredicate held = i -> model.box.holds(i, model.step[i], model.slope[i]);
    Subproblem subproblem =
        new Subproblem(
            model.freeSlope(),
            onFace(whole.hessian(), held),
            model.radius - Vectors.norm(model.step),
            whole.accuracy());
    Step step = session.solve(subproblem);
    run.certify(subproblem, step);
    double[] direction = step.direction().clone();
    Arrays.setAll(direction, i -> held.test(i) ? 0 : direction[i]);
    return new Step(direction, step.multiplier(), step.model());
  }
}

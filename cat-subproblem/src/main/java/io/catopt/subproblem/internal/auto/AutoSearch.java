package io.catopt.subproblem.internal.auto;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.direct.StepSearch;
import io.catopt.subproblem.internal.direct.StepTarget;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.krylov.LanczosSearch;
import java.util.Optional;
import java.util.function.Function;

/** Solves each subproblem by the routes that a {@link Policy} chooses. */
public final class AutoSearch implements StepSearch {
  private final Solvers solvers;
  private final Policy thorough;
  private final Policy thrifty;

  /** Once a Krylov space has hidden curvature, the problem has a symmetry that may do so again. */
  private boolean missedCurvatureBefore;

  private AutoSearch(Solvers solvers, Policy thorough, Policy thrifty) {
    this.solvers = solvers;
    this.thorough = thorough;
    this.thrifty = thrifty;
  }

  /** Returns the search of {@code auto}. */
  public static AutoSearch of(WorkMeter meter) {
    return of(meter, hessian -> Storage.AUTO.choose(hessian, meter));
  }

  /** Returns it with another choice of factorization. */
  public static AutoSearch of(WorkMeter meter, Function<Hessian, Storage.Choice> choices) {
    return new AutoSearch(
        new Solvers(meter, choices, LanczosSearch.DEFAULT_MEMORY),
        afterGiven(new FactorFirst()),
        afterGiven(new KrylovFirst()));
  }

  /** Returns Lanczos with one preconditioner. */
  public static AutoSearch preconditioned(Route route, int megabytes, WorkMeter meter) {
    Policy policy = Policy.preconditionedBy(route);
    return new AutoSearch(
        new Solvers(meter, hessian -> Storage.AUTO.choose(hessian, meter), megabytes),
        policy,
        policy);
  }

  /** One who gives a preconditioner knows the problem better than the policies do. */
  private static Policy afterGiven(Policy policy) {
    return routes -> routes.attempt(Route.GIVEN, Double.POSITIVE_INFINITY) || policy.solve(routes);
  }

  @Override
  public Step solve(double[] gradient, Hessian hessian, StepTarget target) {
    return solvers.solve(
        target.allowsSubspace() && !missedCurvatureBefore ? thrifty : thorough,
        gradient,
        hessian,
        target);
  }

  @Override
  public boolean mayHaveMissedCurvature() {
    return thorough != thrifty && !solvers.sawAllCurvature();
  }

  @Override
  public Optional<double[]> missedCurvature() {
    Optional<double[]> found = thorough == thrifty ? Optional.empty() : solvers.missedCurvature();
    missedCurvatureBefore |= found.isPresent();
    return found;
  }

  @Override
  public void close() {
    solvers.close();
  }
}

package io.catopt.api.provider;

import io.catopt.api.HessianModel;
import io.catopt.api.part.Acceptance;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.RatioRule;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.StepImprovement;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.List;

/**
 * A kind of part that a solver can take by name. In a spec, {@code KEY=NAME} chooses the part and
 * {@code KEY.PARAMETER=VALUE} sets one of its parameters.
 *
 * @param <T> the part's interface
 */
public final class Kind<T> {
  /** Subproblem solvers. */
  public static final Kind<SubproblemSolver> SUBPROBLEM =
      new Kind<>(
          "subproblem",
          "subproblem solver",
          "cat-subproblem",
          SubproblemSolver.class,
          SubproblemProvider.class);

  /** Hessian models. */
  public static final Kind<HessianModel> HESSIAN =
      new Kind<>("hessian", "Hessian model", "cat-api", HessianModel.class, HessianProvider.class);

  /** Ratios. */
  public static final Kind<RatioRule> RATIO =
      new Kind<>("ratio", "ratio", "cat-core", RatioRule.class, RatioProvider.class);

  /** Radius rules. */
  public static final Kind<RadiusRule> RADIUS =
      new Kind<>("radius", "radius rule", "cat-core", RadiusRule.class, RadiusProvider.class);

  /** Acceptance tests. */
  public static final Kind<Acceptance> ACCEPTANCE =
      new Kind<>(
          "accept", "acceptance test", "cat-core", Acceptance.class, AcceptanceProvider.class);

  /** Scalings of the region. */
  public static final Kind<Scaling> SCALING =
      new Kind<>("scaling", "scaling", "cat-core", Scaling.class, ScalingProvider.class);

  /** Improvements of an accepted step. */
  public static final Kind<StepImprovement> IMPROVEMENT =
      new Kind<>(
          "improve",
          "step improvement",
          "cat-core",
          StepImprovement.class,
          ImprovementProvider.class);

  private final String key;
  private final String noun;
  private final Class<? extends Provider<T>> service;
  final String module;
  final Class<T> type;

  private Kind(
      String key, String noun, String module, Class<T> type, Class<? extends Provider<T>> service) {
    this.key = key;
    this.noun = noun;
    this.module = module;
    this.type = type;
    this.service = service;
  }

  /** Returns every kind. Later versions may add some. */
  public static List<Kind<?>> all() {
    return List.of(SUBPROBLEM, HESSIAN, RATIO, RADIUS, ACCEPTANCE, SCALING, IMPROVEMENT);
  }

  /** Returns its key in a spec, such as {@code radius}. */
  public String key() {
    return key;
  }

  /** Returns what one is called, such as {@code radius rule}. */
  public String noun() {
    return noun;
  }

  /** Returns the interface that its providers implement. */
  public Class<? extends Provider<T>> service() {
    return service;
  }

  @Override
  public String toString() {
    return key;
  }
}

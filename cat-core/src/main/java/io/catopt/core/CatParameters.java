package io.catopt.core;

import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import java.util.List;

/** The parameters of the two CAT methods, each declared once. */
final class CatParameters {
  private static final Range FRACTION = Range.above(0).atMost(1);

  static final Parameter<Double> INITIAL_RADIUS =
      Parameter.real("r1", 1, Range.above(0), "the first radius");
  static final Parameter<Double> THETA =
      Parameter.real(
              "theta",
              0.1,
              Range.atLeast(0).below(1),
              "weight of the gradient term in the ratio; 0 gives the classical ratio")
          .alias("θ");
  static final Parameter<Double> BETA =
      Parameter.real("beta", 0.1, Range.above(0).below(1), "least ratio at which the radius grows")
          .alias("β");
  static final Parameter<Double> OMEGA =
      Parameter.real("omega", 8, Range.above(1), "factor from the step's length to the next radius")
          .alias("ω");
  static final Parameter<Double> GAMMA1 =
      Parameter.real("gamma1", 0, Range.atLeast(0).below(1), "residual allowed in (6a)")
          .alias("γ1");
  static final Parameter<Double> GAMMA2 =
      Parameter.real("gamma2", 0.8, FRACTION, "fraction of the radius required in (6b)")
          .alias("γ2");
  static final Parameter<Double> GAMMA3 =
      Parameter.real("gamma3", 1, FRACTION, "fraction of the decrease required in (6d)")
          .alias("γ3");
  static final Parameter<Double> HALF_GAMMA3 = GAMMA3.withDefault(0.5);
  static final Parameter<Double> CURVATURE_TOLERANCE =
      Parameter.real(
          "curvature-tol",
          Double.POSITIVE_INFINITY,
          Range.above(0),
          "stop only where no eigenvalue is below minus this");
  static final Parameter<Boolean> UNCERTIFIED =
      Parameter.flag(
          "allow-uncertified",
          false,
          "take a subproblem solver that does not certify (6a-d), and lose the guarantee");

  static final Parameter<Double> SCALED_RADIUS =
      Parameter.real("r1", 0, Range.atLeast(0), "the first radius; 0 leaves it to first-radius");
  static final Parameter<String> FIRST_RADIUS =
      Parameter.choice(
          "first-radius", List.of("cauchy", "norm"), "1.5 |g|^2/|Hg| (ours), or 10 |g|/|H| (2024)");
  static final Parameter<Boolean> FIT_RADIUS =
      Parameter.flag(
          "fit-radius",
          true,
          "ours: beyond 100 variables, the model's error sets the radius, within omega1 and"
              + " omega2");
  static final Parameter<Boolean> DAMPING =
      Parameter.flag(
          "damping",
          true,
          "ours: Gauss-Newton steps are damped as in Levenberg-Marquardt; beyond 100 variables, in"
              + " place of the radius");
  static final Parameter<Boolean> CORRECTION =
      Parameter.flag(
          "correction",
          true,
          "ours: in a sum of squares of up to 100 variables, a step that raises f is bent back into"
              + " its valley");
  static final Parameter<Double> OMEGA1 =
      Parameter.real("omega1", 8, Range.above(1), "divisor of the radius after a failure")
          .alias("ω1");
  static final Parameter<Double> OMEGA2 =
      Parameter.real(
              "omega2",
              16,
              Range.above(1),
              "factor from a successful step's length to the next radius")
          .alias("ω2");
  static final Parameter<Double> LOOSE_GAMMA1 = GAMMA1.withDefault(0.01);
  static final Parameter<Double> XI =
      Parameter.real(
              "xi",
              0.1,
              Range.atLeast(0),
              "how far f may rise for the trial gradient still to be evaluated")
          .alias("ξ");
  static final Parameter<String> RESIDUAL =
      Parameter.choice(
          "residual",
          List.of("current", "least", "trial"),
          "the gradient norm in (6a): at x (ours), the least so far (2024), or at x + d (2022)");
  static final Parameter<Double> SLACK =
      Parameter.real(
          "slack",
          30,
          Range.atLeast(1),
          "ours: with residual=current and over 100 variables, (6a) allows up to this times gamma1"
              + " while the gradient falls slowly");
  static final Parameter<Boolean> KRYLOV_FIRST =
      Parameter.flag(
          "krylov-first",
          true,
          "ours: let auto prefer Krylov steps, and look for missed curvature at the end");
  static final Parameter<Boolean> LAZY_GRADIENT =
      Parameter.flag("lazy-gradient", true, "skip the trial gradient where f rose by much");
  static final Parameter<Boolean> MIN_RATIO =
      Parameter.flag("min-ratio", true, "the ratio uses the smaller of the two gradient norms");
  static final Parameter<Boolean> KEEP_RADIUS =
      Parameter.flag(
          "keep-radius",
          true,
          "the next radius follows from the last one, and not from the step alone");
  static final Parameter<Boolean> SHRINK_FROM_STEP =
      Parameter.flag(
          "shrink-from-step", true, "ours: a failure leaves a radius of at most half the step");
  static final Parameter<Boolean> ROUNDING_ESTIMATE =
      Parameter.flag(
          "rounding-estimate",
          true,
          "ours: where f cannot show a change, estimate it from the gradients");

  /** Those that a method takes on behalf of its own ratio and radius rule. */
  static final List<Parameter<?>> OF_PARTS =
      List.of(
          THETA,
          XI,
          LAZY_GRADIENT,
          MIN_RATIO,
          BETA,
          OMEGA,
          OMEGA1,
          OMEGA2,
          KEEP_RADIUS,
          SHRINK_FROM_STEP,
          FIT_RADIUS,
          DAMPING);

  private static final Parameter<String> IMPROVEMENT =
      Parameter.part(Kind.IMPROVEMENT, new Improvements.None());

  static final List<Parameter<?>> CAT =
      List.of(
          INITIAL_RADIUS,
          THETA,
          BETA,
          OMEGA,
          GAMMA1,
          GAMMA2,
          GAMMA3,
          CURVATURE_TOLERANCE,
          Parameter.part(Kind.RATIO, new Ratios.OfCat()),
          Parameter.part(Kind.RADIUS, new Radii.OfCat()),
          Parameter.part(Kind.ACCEPTANCE, new Acceptances.Paper()),
          Parameter.part(Kind.SCALING, new Scalings.Off()),
          IMPROVEMENT,
          Parameter.HESSIAN,
          Parameter.SUBPROBLEM,
          UNCERTIFIED);
  static final List<Parameter<?>> CAT2 =
      List.of(
          SCALED_RADIUS,
          FIRST_RADIUS,
          THETA,
          BETA,
          OMEGA1,
          OMEGA2,
          LOOSE_GAMMA1,
          GAMMA2,
          GAMMA3,
          XI,
          RESIDUAL,
          SLACK,
          KRYLOV_FIRST,
          LAZY_GRADIENT,
          MIN_RATIO,
          KEEP_RADIUS,
          SHRINK_FROM_STEP,
          FIT_RADIUS,
          DAMPING,
          CORRECTION,
          ROUNDING_ESTIMATE,
          CURVATURE_TOLERANCE,
          Parameter.part(Kind.RATIO, new Ratios.OfCat2()),
          Parameter.part(Kind.RADIUS, new Radii.OfCat2()),
          Parameter.part(Kind.ACCEPTANCE, new Acceptances.Decrease()),
          Parameter.part(Kind.SCALING, new Scalings.Auto()),
          Parameter.part(Kind.IMPROVEMENT, new Improvements.Extend()),
          Parameter.part(Kind.HESSIAN, new ModelChoice.Auto()),
          Parameter.SUBPROBLEM,
          UNCERTIFIED);

  private CatParameters() {}
}

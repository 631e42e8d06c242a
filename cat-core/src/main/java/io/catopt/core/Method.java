package io.catopt.core;

import io.catopt.api.HessianModel;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.internal.Sizes;
import io.catopt.api.part.Acceptance;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.RatioRule;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.Site;
import io.catopt.api.part.StepImprovement;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.RequirementException;
import io.catopt.api.provider.Settings;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * A choice of parts and parameters for the {@link Loop}. Immutable.
 *
 * @param firstRadius gives r1 at the start
 * @param loosest the largest share of ‖g‖ that (6a) allows, if the residual is the current one
 * @param estimatesRounding whether a reduction that rounding hides is estimated from gradients
 * @param corrects whether the steps of a small fit get a {@link Correction}
 */
record Method(
    RatioRule ratio,
    RadiusRule radius,
    Acceptance acceptance,
    Scaling scaling,
    StepImprovement improvement,
    HessianModel hessian,
    SubproblemSolver subproblemSolver,
    ToDoubleFunction<Site> firstRadius,
    Residual residual,
    double gamma1,
    double loosest,
    Accuracy accuracy,
    boolean estimatesRounding,
    boolean corrects,
    double curvatureTolerance) {

  /** Makes the parts that the settings name, and refuses those that do not go together. */
  static Method of(
      Settings settings,
      ToDoubleFunction<Site> firstRadius,
      Residual residual,
      double gamma1,
      double loosest,
      boolean prefersKrylov,
      boolean estimatesRounding,
      boolean corrects) {
    Accuracy accuracy =
        Accuracy.of(0, settings.get(CatParameters.GAMMA2), settings.get(CatParameters.GAMMA3));
    Method method =
        new Method(
            settings.part(Kind.RATIO),
            settings.part(Kind.RADIUS),
            settings.part(Kind.ACCEPTANCE),
            settings.part(Kind.SCALING),
            settings.part(Kind.IMPROVEMENT),
            settings.part(Kind.HESSIAN),
            settings.subproblemSolver(),
            firstRadius,
            residual,
            gamma1,
            loosest,
            prefersKrylov ? accuracy.allowingSubspace() : accuracy,
            estimatesRounding,
            corrects,
            settings.get(CatParameters.CURVATURE_TOLERANCE));
    requireEachUsed(settings);
    method.requireCertainty(settings.get(CatParameters.UNCERTIFIED));
    return method;
  }

  /** An ablation of a parameter that no chosen part reads would show no effect, and mislead. */
  private static void requireEachUsed(Settings settings) {
    for (Parameter<?> parameter : CatParameters.OF_PARTS) {
      if (settings.has(parameter)
          && Kind.all().stream()
              .filter(kind -> kind != Kind.SUBPROBLEM)
              .flatMap(kind -> settings.settingsOf(kind).stream())
              .noneMatch(part -> part.has(parameter))) {
        throw new RequirementException(
            parameter.name()
                + " is given, but it belongs to a ratio or radius rule that has been replaced;"
                + " leave it out");
      }
    }
  }

  private void requireCertainty(boolean allowUncertified) {
    if (!subproblemSolver.certifies() && !allowUncertified) {
      throw new RequirementException(
          "this subproblem solver does not certify conditions (6a-d), on which CAT's guarantee"
              + " rests; choose another, or set allow-uncertified=true");
    }
    if (Double.isFinite(curvatureTolerance) && (!subproblemSolver.certifies() || !allowsExact())) {
      throw new InputException(
          "curvature-tol needs a subproblem solver that certifies conditions (6a-d), and the exact"
              + " Hessian");
    }
  }

  private boolean allowsExact() {
    return hessian == HessianModel.EXACT || hessian instanceof ModelChoice;
  }

  static void requireLess(double left, double right, String inequality) {
    if (!(left < right)) {
      throw new RequirementException(
          String.format(
              Locale.ROOT,
              "the parameters must satisfy %s, but the left side is %.6g and the right side %.6g",
              inequality,
              left,
              right));
    }
  }

  /** Returns βθ/(γ3(1 − β)), which both methods must keep well below 1; 0 if the ratio has no θ. */
  double thetaShare(double beta) {
    return ratio instanceof Ratios.WithTheta own
        ? beta * own.theta() / (accuracy.gamma3() * (1 - beta))
        : 0;
  }

  /** Returns the choices that no proof of either method covers, after the method's own. */
  List<String> outsideProof(List<String> own) {
    List<String> outside = new ArrayList<>(own);
    addIf(outside, ratio instanceof Ratios.WithTheta mine && mine.theta() == 0, "theta = 0");
    addIf(
        outside,
        acceptance != Acceptances.PAPER
            && acceptance != Acceptances.DECREASE
            && !(acceptance instanceof Acceptances.OfRevision),
        "another acceptance test");
    addIf(
        outside,
        scaling instanceof Scalings.Typical,
        "a fixed scaling, for which the bound holds only in the scaled variables");
    addIf(
        outside,
        scaling != Scalings.OFF && !(scaling instanceof Scalings.Typical),
        "a scaling that may change during the run");
    addIf(outside, hessian instanceof ModelChoice, "the Gauss-Newton model on a sum of squares");
    addIf(
        outside,
        hessian instanceof ModelChoice,
        "secant updates where the Hessian is dear or missing");
    addIf(outside, !allowsExact(), "a Hessian that is not exact");
    addIf(
        outside, !subproblemSolver.certifies(), "a subproblem solver that does not certify (6a-d)");
    addIf(outside, Double.isFinite(curvatureTolerance), "curvature-tol");
    return List.copyOf(outside);
  }

  /** Refuses parameters for which the 2024 proof does not hold, if the radius rule is its own. */
  void requireRevisedInequalities() {
    if (radius instanceof Radii.Kept own) {
      requireLess(1 / own.omega1(), accuracy.gamma2(), "1/omega1 < gamma2");
      requireLess(
          gamma1,
          (1 - thetaShare(own.beta())) / 2,
          "gamma1 < (1 - beta*theta/(gamma3*(1 - beta)))/2");
    }
  }

  /** Returns the choices that the 2024 proof does not cover. */
  List<String> outsideRevisedProof() {
    List<String> own = new ArrayList<>();
    addIf(own, !(ratio instanceof Ratios.Revised rule && rule.takesSmallerNorm()), "another ratio");
    addIf(own, !(radius instanceof Radii.Kept rule && rule.keeps()), "another radius rule");
    addIf(own, radius instanceof Radii.Kept rule && rule.shrinksFromStep(), "shrink-from-step");
    addIf(own, radius instanceof Radii.Kept rule && rule.fits(), "fit-radius");
    addIf(
        own,
        radius instanceof Radii.Kept rule && rule.damps() && hessian != HessianModel.EXACT,
        "damping");
    addIf(own, corrects && hessian != HessianModel.EXACT, "correction");
    addIf(own, residual != Residual.LEAST, "a residual other than least");
    addIf(own, estimatesRounding, "rounding-estimate");
    // The 2022 proof asks only that x_(k+1) be no higher than x + d; this one is not checked.
    addIf(own, improvement != Improvements.NONE, "an improvement of the step");
    return outsideProof(own);
  }

  static void addIf(List<String> list, boolean condition, String item) {
    if (condition) {
      list.add(item);
    }
  }

  Result minimize(Objective objective, double[] start, Options options) {
    // A model that the options name, and curvature-tol, leave nothing to choose.
    boolean chooses =
        hessian instanceof ModelChoice
            && options.hessian() == HessianModel.EXACT
            && !Double.isFinite(curvatureTolerance);
    if (chooses && objective.isGradientOnly() && start.length > SecantFirst.FEW) {
      return minimizeByGradients(objective, start, options);
    }
    HessianModel model = allowsExact() ? options.hessian() : hessian;
    if (chooses) {
      model = objective.sumOfSquares().isPresent() ? hessian : DearHessians.of(start.length);
    }
    Options chosen = options.toBuilder().hessian(model).build();
    if (Double.isFinite(curvatureTolerance) && chosen.hessian() != HessianModel.EXACT) {
      throw new InputException(
          "curvature-tol needs the exact Hessian, but the options name another");
    }
    // It outlasts a call of the loop, after which the tolerance auto may call it again.
    Damping damping =
        radius instanceof Radii.Kept own && own.damps() ? new Damping(start.length) : null;
    boolean isSmallFit =
        start.length <= Sizes.SMALL
            && (chosen.hessian() instanceof ModelChoice
                || chosen.hessian() == HessianModel.GAUSS_NEWTON);
    return Run.executeWithinBounds(
        objective,
        start,
        chosen,
        run -> new Loop(run, this, damping, corrects && isSmallFit).iterate(site -> true));
  }

  /** The radius and the scaling that suited the secant updates say nothing about the Hessian. */
  private Result minimizeByGradients(Objective objective, double[] start, Options options) {
    SecantFirst model = new SecantFirst(start);
    return Run.executeWithinBounds(
        objective,
        start,
        options.toBuilder().hessian(model).build(),
        run -> {
          if (run.continues() && model.serves(run)) {
            new Loop(run, this, null, false).iterate(model::serves);
          }
          new Loop(run, this, null, false).iterate(site -> true);
        });
  }
}

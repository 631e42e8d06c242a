package io.catopt.core;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.RequirementException;
import io.catopt.api.provider.Settings;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values chosen for a method's parameters, and its subproblem solver. Immutable. */
final class Tuning {
  static final Tuning DEFAULTS = new Tuning(Map.of(), null);

  private final Map<Parameter<?>, Object> values;
  private final @Nullable SubproblemSolver subproblemSolver;

  private Tuning(Map<Parameter<?>, Object> values, @Nullable SubproblemSolver subproblemSolver) {
    this.values = values;
    this.subproblemSolver = subproblemSolver;
  }

  static Tuning of(Settings settings, List<Parameter<?>> parameters) {
    return new Tuning(
        parameters.stream().collect(Collectors.toMap(parameter -> parameter, settings::get)),
        settings.subproblemSolver());
  }

  <T> Tuning with(Parameter<T> parameter, T value) {
    Map<Parameter<?>, Object> changed = new HashMap<>(values);
    changed.put(parameter, parameter.check(value));
    return new Tuning(changed, subproblemSolver);
  }

  Tuning with(SubproblemSolver solver) {
    return new Tuning(values, requireNonNull(solver));
  }

  double number(Parameter<Double> parameter) {
    return (Double) values.getOrDefault(parameter, parameter.defaultValue());
  }

  String word(Parameter<String> parameter) {
    return (String) values.getOrDefault(parameter, parameter.defaultValue());
  }

  boolean flag(Parameter<Boolean> parameter) {
    return (Boolean) values.getOrDefault(parameter, parameter.defaultValue());
  }

  /** Returns βθ/(γ3(1 − β)), which both methods must keep well below 1. */
  double thetaShare() {
    return number(CatParameters.BETA)
        * number(CatParameters.THETA)
        / (number(CatParameters.GAMMA3) * (1 - number(CatParameters.BETA)));
  }

  Accuracy accuracy() {
    return Accuracy.of(0, number(CatParameters.GAMMA2), number(CatParameters.GAMMA3));
  }

  /** Returns the solver given, or else the default from the class path, if CAT can rely on it. */
  SubproblemSolver subproblemSolver() {
    SubproblemSolver solver =
        subproblemSolver != null
            ? subproblemSolver
            : Catalog.load().subproblemSolvers().create(Parameter.SUBPROBLEM.defaultValue());
    if (!solver.certifies() && !flag(CatParameters.UNCERTIFIED)) {
      throw new RequirementException(
          "this subproblem solver does not certify conditions (6a-d), on which CAT's guarantee"
              + " rests; choose another, or set allow-uncertified=true");
    }
    if (!solver.certifies() && Double.isFinite(number(CatParameters.CURVATURE_TOLERANCE))) {
      throw new InputException(
          "curvature-tol needs a subproblem solver that certifies conditions (6a-d)");
    }
    return solver;
  }

  static void requireLess(double left, double right, String inequality) {
    require(left < right, left, right, inequality);
  }

  static void require(boolean holds, double left, double right, String inequality) {
    if (!holds) {
      throw new RequirementException(
          String.format(
              Locale.ROOT,
              "the parameters must satisfy %s, but the left side is %.6g and the right side %.6g",
              inequality,
              left,
              right));
    }
  }
}

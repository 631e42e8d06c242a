package io.catopt.api;

import java.util.List;
import java.util.OptionalDouble;

/** A problem with a declared tolerance; see {@link Problem#withTolerance}. */
record ConventionalProblem(Problem problem, OptionalDouble tolerance) implements Problem {
  @Override
  public double[] start() {
    return problem.start();
  }

  @Override
  public Objective objective() {
    return new ConventionalObjective(problem.objective(), tolerance);
  }

  @Override
  public String note() {
    return problem.note();
  }

  @Override
  public List<String> variables() {
    return problem.variables();
  }
}

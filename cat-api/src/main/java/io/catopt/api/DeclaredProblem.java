package io.catopt.api;

import java.util.List;
import java.util.function.UnaryOperator;

/** A problem each of whose objectives gets a tolerance or bounds. Its start is within those. */
record DeclaredProblem(Problem problem, UnaryOperator<Objective> declaration, Bounds bounds)
    implements Problem {
  @Override
  public double[] start() {
    return bounds.project(problem.start());
  }

  @Override
  public Objective objective() {
    return declaration.apply(problem.objective());
  }

  @Override
  public String note() {
    String own = problem.note();
    return bounds.isNone() || bounds.contains(problem.start())
        ? own
        : (own.isEmpty() ? "" : own + "; ") + "start moved into the bounds";
  }

  @Override
  public List<String> variables() {
    return problem.variables();
  }
}

package io.catopt.api.subproblem;

/** The four conditions that CAT asks of a step; {@link Accuracy} writes them out. */
public enum Condition {
  /** (6a): the shifted model is nearly stationary. */
  RESIDUAL("6a"),
  /** (6b): δ is 0, or it is positive and the step nears the boundary. */
  COMPLEMENTARITY("6b"),
  /** (6c): the step is within the region. */
  FEASIBILITY("6c"),
  /** (6d): the model falls enough. */
  DECREASE("6d");

  private final String equation;

  Condition(String equation) {
    this.equation = equation;
  }

  /** Returns the paper's number, such as {@code 6a}. */
  public String equation() {
    return equation;
  }
}

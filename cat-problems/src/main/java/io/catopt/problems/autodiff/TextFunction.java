package io.catopt.problems.autodiff;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.provider.Names;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A function read from text, such as {@code 100*(y-x^2)^2 + (1-x)^2}. Immutable.
 *
 * <p>It has numbers, variables, {@code pi}, the operators {@code + - * / ^} (or {@code **}), and
 * the functions of {@link Real}. A power binds tighter than a sign, and from the right.
 */
public final class TextFunction {
  private final String text;
  private final List<String> variables;

  private TextFunction(String text, List<String> variables) {
    this.text = text;
    this.variables = variables;
  }

  /**
   * Reads a function.
   *
   * @throws InputException with a caret under the fault
   */
  public static TextFunction parse(String text) {
    Set<String> names = new LinkedHashSet<>();
    new TextParser(
            text,
            name -> {
              names.add(name);
              return Real.ZERO;
            })
        .parse();
    if (names.isEmpty()) {
      throw new InputException("the expression has no variable");
    }
    return new TextFunction(text, List.copyOf(names));
  }

  /** Returns the variables, in the order in which they first appear. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the problem from a start that gives every variable, in the order wanted for x. */
  public Problem problem(Map<String, Double> start) {
    Map<String, Integer> indices = new HashMap<>();
    for (String name : start.keySet()) {
      if (!variables.contains(name)) {
        throw Names.unknown("variable", name, variables);
      }
      indices.put(name, indices.size());
    }
    List<String> missing = variables.stream().filter(name -> !start.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      throw new InputException("the starting point has no value for " + String.join(", ", missing));
    }
    return Autodiff.problem(
        start.values().stream().mapToDouble(Double::doubleValue).toArray(),
        x -> new TextParser(text, name -> x[requireNonNull(indices.get(name))]).parse());
  }
}

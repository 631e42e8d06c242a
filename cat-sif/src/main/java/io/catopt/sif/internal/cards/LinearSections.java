package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;

/** Compiles the cards that name variables and groups and give their linear and quadratic data. */
final class LinearSections {
  private static final String SCALE = "'SCALE'";

  /** The two-letter code of each kind of bound, by the second letter of its X and Z forms. */
  private static final Map<Character, String> BOUND_CODES =
      Map.of('L', "LO", 'U', "UP", 'X', "FX", 'R', "FR", 'M', "MI", 'P', "PL");

  private final Parameters parameters;
  private final ProblemData problem;
  private final Map<String, String> firstVectors = new HashMap<>();

  LinearSections(Parameters parameters, ProblemData problem) {
    this.parameters = parameters;
    this.problem = problem;
  }

  /** Returns the code without the X or Z that only says how to read the fields. */
  static String kind(Card card) {
    return card.code().startsWith("X") || card.code().startsWith("Z")
        ? card.code().substring(1)
        : card.code();
  }

  Runnable variable(Card card) {
    if (!kind(card).isEmpty()) {
      throw card.unknownCode("VARIABLES");
    }
    if (List.of("'MARKER'", "'INTEGER'", "'ZERO-ONE'", "INTEGER", "ZERO-ONE")
        .contains(card.field(3))) {
      throw new InputException("this is an integer variable, and only smooth problems are solved");
    }
    Name name = parameters.name(card, 2);
    int[] variable = new int[1];
    Runnable entries =
        parameters.forPairs(
            card,
            0,
            (field, value) -> {
              Name group = parameters.name(card, field);
              // As in CUTEst, a variable's scale is advice to a solver, and does not change f.
              return card.field(field).equals(SCALE)
                  ? Parameters::ignore
                  : () ->
                      problem.terms.addLinear(
                          group.require(problem.groups, "group"), variable[0], value.getAsDouble());
            });
    return () -> {
      variable[0] = problem.declareVariable(name);
      entries.run();
    };
  }

  Runnable group(Card card) {
    boolean combines = card.code().startsWith("D");
    String kind = combines ? card.code().substring(1) : kind(card);
    if (!List.of("N", "G", "L", "E").contains(kind)) {
      throw card.unknownCode("GROUPS");
    }
    Name name = parameters.name(card, 2);
    int[] group = new int[1];
    Runnable entries =
        parameters.forPairs(
            card,
            0,
            (field, value) -> {
              Name other = parameters.name(card, field);
              if (card.field(field).equals(SCALE)) {
                return () -> scale(group[0], value.getAsDouble());
              }
              return combines
                  ? () ->
                      problem.combinations.add(
                          new ProblemData.Combination(
                              group[0],
                              other.require(problem.groups, "group"),
                              value.getAsDouble()))
                  : () ->
                      problem.terms.addLinear(
                          group[0],
                          other.require(problem.variables, "variable"),
                          value.getAsDouble());
            });
    return () -> {
      // A group's kind is that of its first card.
      if (!kind.equals("N") && name.find(problem.groups) < 0) {
        throw new InputException(
            "'"
                + name
                + "' is a constraint, and only unconstrained problems, or those with simple bounds,"
                + " are solved");
      }
      group[0] = problem.declareGroup(name);
      entries.run();
    };
  }

  private void scale(int group, double divisor) {
    if (divisor == 0) {
      throw new InputException("a group's scale cannot be 0");
    }
    problem.terms.setScale(group, 1 / divisor);
  }

  /** A section may hold several named vectors, of which the first is the problem's. */
  private boolean isFirstVector(String section, Card card) {
    return firstVectors.computeIfAbsent(section, unused -> card.field(2)).equals(card.field(2));
  }

  private IntSupplier entryOrDefault(Card card, int field, NameTable table, String kind) {
    Name name = parameters.name(card, field);
    return card.field(field).equals(ProblemData.DEFAULT)
        ? () -> -1
        : () -> name.require(table, kind);
  }

  Runnable constant(Card card) {
    // Files often repeat the group's kind here, as in XN.
    if (!List.of("", "N", "G", "L", "E").contains(kind(card))) {
      throw card.unknownCode("CONSTANTS");
    }
    return !isFirstVector("constants", card)
        ? Parameters::ignore
        : parameters.forPairs(
            card,
            0,
            (field, value) -> {
              IntSupplier group = entryOrDefault(card, field, problem.groups, "group");
              return () -> problem.constants.set(group.getAsInt(), value.getAsDouble());
            });
  }

  Runnable bound(Card card) {
    String code =
        kind(card).length() == 1 && card.code().length() == 2
            ? BOUND_CODES.get(kind(card).charAt(0))
            : card.code();
    if (code == null || !BOUND_CODES.containsValue(code)) {
      throw card.unknownCode("BOUNDS");
    }
    if (!isFirstVector("bounds", card)) {
      return Parameters::ignore;
    }
    IntSupplier variable = entryOrDefault(card, 3, problem.variables, "variable");
    double number = card.number(4);
    DoubleSupplier value = card.code().startsWith("Z") ? parameters.real(card, 5) : () -> number;
    return () -> setBound(code, variable.getAsInt(), value.getAsDouble());
  }

  private void setBound(String code, int variable, double value) {
    double infinity = Double.POSITIVE_INFINITY;
    // From MPS: under the original defaults, MI, or an upper bound of 0, means (−∞, 0].
    boolean untouched =
        problem.lower.get(variable) == 0
            && problem.upper.get(variable) == infinity
            && problem.lower.fallback == 0;
    if (untouched && (code.equals("MI") || (code.equals("UP") && value == 0))) {
      problem.lower.set(variable, -infinity);
      problem.upper.set(variable, 0);
      return;
    }
    if (!code.equals("UP") && !code.equals("PL")) {
      problem.lower.set(variable, code.equals("LO") || code.equals("FX") ? value : -infinity);
    }
    if (!code.equals("LO") && !code.equals("MI")) {
      problem.upper.set(variable, code.equals("UP") || code.equals("FX") ? value : infinity);
    }
  }

  Runnable start(Card card) {
    String kind = kind(card);
    if (!List.of("", "V", "M").contains(kind)) {
      throw card.unknownCode("START POINT");
    }
    return !isFirstVector("start", card) || kind.equals("M")
        ? Parameters::ignore
        : parameters.forPairs(
            card,
            0,
            (field, value) -> {
              Name name = parameters.name(card, field);
              boolean isDefault = card.field(field).equals(ProblemData.DEFAULT);
              return () -> {
                int variable = isDefault ? -1 : name.find(problem.variables);
                if (isDefault || variable >= 0) {
                  problem.start.set(variable, value.getAsDouble());
                } else if (!kind.isEmpty() || name.find(problem.groups) < 0) {
                  // Without V, a group's name gives a Lagrange multiplier.
                  name.require(problem.variables, "variable");
                }
              };
            });
  }

  /**
   * The terms are ½ xᵀQx, of which a card gives one triangle. As in CUTEst, QMATRIX is no
   * different.
   */
  Runnable quadratic(Card card) {
    if (!kind(card).isEmpty()) {
      throw card.unknownCode("QUADRATIC");
    }
    Name row = parameters.name(card, 2);
    return parameters.forPairs(
        card,
        0,
        (field, value) -> {
          Name column = parameters.name(card, field);
          return () -> {
            int i = row.require(problem.variables, "variable");
            int j = column.require(problem.variables, "variable");
            int element = problem.terms.addElement(ProblemData.PRODUCT, 2, 0);
            problem.terms.setElementVariable(element, 0, i);
            problem.terms.setElementVariable(element, 1, j);
            problem.products.add(element);
            problem.productWeights.add(value.getAsDouble() * (i == j ? 0.5 : 1));
          };
        });
  }
}

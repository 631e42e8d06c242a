package io.catopt.problems.autodiff;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.provider.Names;
import io.catopt.autodiff.internal.rows.DataRows;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A function read from text, such as {@code 100*(y-x^2)^2 + (1-x)^2}. Immutable.
 *
 * <p>It has numbers, variables, {@code pi}, the operators {@code + - * / ^} (or {@code **}),
 * comparisons, and the functions of {@link Real}. A power binds tighter than a sign, and from the
 * right.
 */
public final class TextFunction {
  private final String text;
  private final List<String> variables;
  private final ColumnNames columns;
  private final @Nullable DataRows data;
  private final String note;

  private TextFunction(
      String text,
      List<String> variables,
      ColumnNames columns,
      @Nullable DataRows data,
      String note) {
    this.text = text;
    this.variables = variables;
    this.columns = columns;
    this.data = data;
    this.note = note;
  }

  /**
   * Reads a function.
   *
   * @throws InputException with a caret under the fault
   */
  public static TextFunction parse(String text) {
    return read(text, List.of());
  }

  /**
   * Reads a term, and returns its sum over the rows of a table. A name in the text is a column if
   * the table has one of that name, and otherwise a variable.
   *
   * @param columns arrays of one length; those that the text names are copied
   */
  public static TextFunction sumOverRows(String text, Map<String, double[]> columns) {
    TextFunction term = readTerm(text, columns.keySet().stream().sorted().toList());
    List<String> used = term.columns.used();
    return term.over(
        DataRows.copied(used, used.stream().map(columns::get).toArray(double[][]::new)), "");
  }

  /** Does the same for a table that is read on demand, as {@code DataFile} reads a file. */
  public static TextFunction sumOverRows(String text, ColumnSource source) {
    TextFunction term = readTerm(text, source.names(Notation.words(text)));
    List<String> used = term.columns.used();
    DataRows rows = new DataRows(used, source.read(used), source::describeRow);
    return term.over(rows, source.leftOut().isEmpty() ? "" : ", " + source.leftOut());
  }

  private static TextFunction read(String text, List<String> header) {
    Set<String> names = new LinkedHashSet<>();
    new TextParser(
            text,
            header,
            name -> {
              names.add(name);
              return Real.ZERO;
            })
        .parse();
    ColumnNames columns = new ColumnNames(header, names.stream().filter(header::contains).toList());
    names.removeAll(columns.used());
    if (names.isEmpty()) {
      throw new InputException("the expression has no variable" + columns.listed());
    }
    return new TextFunction(text, List.copyOf(names), columns, null, "");
  }

  private static TextFunction readTerm(String text, List<String> header) {
    TextFunction term = read(text, header);
    if (term.columns.used().isEmpty()) {
      throw new InputException(
          "the expression names no column of the data" + term.columns.listed());
    }
    return term;
  }

  private TextFunction over(DataRows rows, String remark) {
    String summary =
        "in %s; summed over %s %s of %s%s"
            .formatted(
                String.join(", ", variables),
                rows.count(),
                rows.count() == 1 ? "row" : "rows",
                String.join(", ", rows.names()),
                remark);
    return new TextFunction(text, variables, columns, rows, summary);
  }

  /** Returns the variables, in the order in which they first appear. */
  public List<String> variables() {
    return variables;
  }

  /**
   * Returns the problem from a start that gives every variable. If the map has an order of its own,
   * as a {@code LinkedHashMap} has, that is the order of x. If not, as with {@code Map.of}, x is in
   * the order of {@link #variables}. {@link Problem#byName} reads a result in either case.
   */
  public Problem problem(Map<String, Double> start) {
    start.keySet().forEach(this::requireVariable);
    List<String> missing = variables.stream().filter(name -> !start.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      columns.refuseLookalikes(missing);
      throw new InputException(
          "the starting point has no value for " + String.join(", ", missing) + columns.listed());
    }
    List<String> order = isOrdered(start) ? List.copyOf(start.keySet()) : variables;
    return problem(
        order, order.stream().mapToDouble(name -> requireNonNull(start.get(name))).toArray());
  }

  /**
   * Returns the problem from a start that gives some variables. The others have one value, and
   * follow them in x.
   *
   * @throws InputException if one of the others looks like a misspelt column
   */
  public Problem problem(Map<String, Double> start, double others) {
    start.keySet().forEach(this::requireVariable);
    columns.refuseLookalikes(variables.stream().filter(name -> !start.containsKey(name)).toList());
    Map<String, Double> whole = new LinkedHashMap<>();
    (isOrdered(start) ? start.keySet() : variables)
        .stream().filter(start::containsKey).forEach(name -> whole.put(name, start.get(name)));
    variables.forEach(name -> whole.putIfAbsent(name, others));
    return problem(whole);
  }

  private static boolean isOrdered(Map<String, Double> start) {
    return start.keySet().spliterator().hasCharacteristics(Spliterator.ORDERED);
  }

  /**
   * Returns the problem from a start in the order of {@link #variables}.
   *
   * @throws InputException if a variable looks like a misspelt column; a start by name allows it
   */
  public Problem problem(double[] start) {
    columns.refuseLookalikes(variables);
    if (start.length != variables.size()) {
      throw new InputException(
          "the starting point has %s numbers, but the variables are %s"
              .formatted(start.length, String.join(", ", variables)));
    }
    return problem(variables, start.clone());
  }

  private Problem problem(List<String> order, double[] start) {
    Inputs inputs = Inputs.named(order);
    Supplier<Objective> objectives =
        data == null
            ? Autodiff.compile(inputs, x -> evaluate(order, x, new Real[0]))
            : Autodiff.compile(inputs, data, (x, row) -> evaluate(order, x, row));
    return new NamedProblem(objectives, start, order, note);
  }

  private void requireVariable(String name) {
    if (variables.contains(name)) {
      return;
    }
    if (columns.all().contains(name)) {
      throw new InputException(
          name + " is both a column of the data and a variable with a start; rename one of them");
    }
    throw Notation.isPi(name)
        ? new InputException(name + " is the constant π; give the variable another name")
        : Names.unknown("variable", name, variables);
  }

  private Real evaluate(List<String> order, Real[] x, Real[] row) {
    Map<String, Real> values = new HashMap<>();
    for (int i = 0; i < x.length; i++) {
      values.put(order.get(i), x[i]);
    }
    for (int k = 0; k < row.length; k++) {
      values.put(columns.used().get(k), row[k]);
    }
    return new TextParser(text, columns.all(), name -> requireNonNull(values.get(name))).parse();
  }

  private record NamedProblem(
      Supplier<Objective> objectives, double[] point, List<String> variables, String note)
      implements Problem {
    @Override
    public double[] start() {
      return point.clone();
    }

    @Override
    public Objective objective() {
      return objectives.get();
    }
  }
}

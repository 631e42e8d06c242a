package io.catopt.experiments.internal.select;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Counts;
import io.catopt.api.Status;
import io.catopt.api.provider.Names;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Snapshot;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.store.Results;
import io.catopt.problems.internal.text.NumberCells;
import io.catopt.problems.internal.text.Table;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads results from elsewhere: a table with problem, solver, status and any of the costs. */
public final class OutsideResults {
  private static final Logger LOG = LoggerFactory.getLogger(OutsideResults.class);
  private static final List<String> REQUIRED = List.of("problem", "solver", "status");
  private static final String SUCCESS = "success";

  private final Table table;
  private final List<String> header;
  private final List<Table.Row> rows;

  private OutsideResults(Path file) {
    table = Table.read(file);
    int at =
        IntStream.range(0, table.rows().size())
            .filter(
                i -> REQUIRED.stream().filter(words(table.rows().get(i))::contains).count() >= 2)
            .findFirst()
            .orElseThrow(
                () -> table.error("it has no header with the columns problem, solver and status"));
    Table.Row top = table.rows().get(at);
    header = words(top);
    rows = table.rows().subList(at + 1, table.rows().size());
    for (int column = 0; column < header.size(); column++) {
      String name = header.get(column);
      // A column of the user's own is passed over, but one that is nearly ours is a slip.
      Optional<String> meant =
          Names.slipOf(name, RunRecord.COLUMNS).filter(known -> !header.contains(known));
      if (meant.isPresent() || (!name.isEmpty() && header.indexOf(name) < column)) {
        throw table.error(
            top,
            column,
            meant
                .map(known -> "unknown column '" + name + "'; did you mean " + known + "?")
                .orElse("the column '" + name + "' is there twice"));
      }
      if (!name.isEmpty()
          && !RunRecord.COLUMNS.contains(name)
          && !List.of(Results.STALE, SUCCESS, Counts.INFERRED_ITERATIONS).contains(name)) {
        LOG.warn("{}: the column '{}' is not one of results.csv's, and is passed over", file, name);
      }
    }
    REQUIRED.stream()
        .filter(name -> !header.contains(name))
        .filter(
            name ->
                !name.equals("status") || Collections.disjoint(header, List.of(SUCCESS, "message")))
        .findFirst()
        .ifPresent(
            name -> {
              throw table.error("it has no column '" + name + "'");
            });
    table.requireWidth(rows, top.filledWidth());
  }

  /**
   * Returns the runs. The message of each holds its status as written, its note says why it is
   * stale, and a missing cost is negative.
   */
  public static List<RunRecord> read(Path file) {
    return new OutsideResults(file).records();
  }

  private static List<String> words(Table.Row row) {
    return row.cells().stream().map(OutsideResults::word).toList();
  }

  private static String word(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("[\\h-]+", "_");
  }

  private List<RunRecord> records() {
    Map<Cost, double[]> costs = new HashMap<>();
    for (Cost cost : Cost.STANDARD) {
      costs.put(cost, numbers(cost.column(), !cost.isTime()));
    }
    double[] values = numbers("f", false);
    double[] norms = numbers("gradient_norm", false);
    double[] inferred = numbers(Counts.INFERRED_ITERATIONS, true);
    double[] sizes = numbers("n", true);
    Set<RunRecord.Key> seen = new HashSet<>();
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<RunRecord> records = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Table.Row row = rows.get(i);
      int index = i;
      ToLongFunction<Cost> count =
          cost ->
              Double.isNaN(requireNonNull(costs.get(cost))[index])
                  ? -1
                  : (long) requireNonNull(costs.get(cost))[index];
      int column = statusColumn(row);
      String written = row.cell(column);
      Status status = status(row, column);
      RunRecord.Key key =
          new RunRecord.Key(
              text(row, "problem"),
              spellings.computeIfAbsent(
                  Normalizer.normalize(text(row, "solver"), Normalizer.Form.NFKC), first -> first));
      RunRecord record =
          new RunRecord.Draft(
                  key,
                  Double.isNaN(sizes[i]) ? -1 : (int) sizes[i],
                  header.contains(Results.STALE) ? row.cell(header.indexOf(Results.STALE)) : "",
                  Double.NaN)
              .ending(
                  status,
                  column == header.indexOf(SUCCESS) ? status.key() : word(written),
                  new Snapshot(
                      count.applyAsLong(Cost.ITERATIONS),
                      values[i],
                      norms[i],
                      count.applyAsLong(Cost.FUNCTION_EVALUATIONS),
                      count.applyAsLong(Cost.GRADIENT_EVALUATIONS),
                      count.applyAsLong(Cost.HESSIAN_EVALUATIONS),
                      count.applyAsLong(Cost.HESSIAN_PRODUCTS),
                      count.applyAsLong(Cost.FACTORIZATIONS),
                      requireNonNull(costs.get(Cost.SECONDS))[i],
                      inferred[i] > 0
                          ? Map.of(Counts.INFERRED_ITERATIONS, inferred[i])
                          : Map.of()));
      if (!seen.add(record.key())) {
        throw table.error(row, 0, record.solver() + " on " + record.problem() + " is there twice");
      }
      records.add(record);
    }
    return records;
  }

  /**
   * A number means one thing in one method and another in the next, so then another column must
   * tell.
   */
  private int statusColumn(Table.Row row) {
    return Stream.of("status", SUCCESS, "message")
        .map(header::indexOf)
        .filter(column -> column >= 0 && !row.cell(column).isEmpty())
        .filter(
            column ->
                column == header.indexOf(SUCCESS)
                    || !row.cell(column).matches("[+−-]?\\d+([.,]0*)?"))
        .findFirst()
        .orElseThrow(
            () ->
                table.error(
                    row,
                    Math.max(0, header.indexOf("status")),
                    "the status is empty or a bare number, whose meaning depends on the method: in"
                        + " SciPy 0 is success for most, and 1 for trust-constr and TNC. Add the"
                        + " column 'success' or 'message', or write converged or failed"));
  }

  /**
   * Where the file says whether a run succeeded, that decides, and a status only tells how it
   * failed.
   */
  private Status status(Table.Row row, int column) {
    int flag = header.indexOf(SUCCESS);
    Optional<Status> named = OutsideStatus.of(row.cell(column));
    if (flag < 0 || row.cell(flag).isEmpty()) {
      return named.orElseThrow(
          () -> table.error(row, column, OutsideStatus.unknown(row.cell(column))));
    }
    String success = word(row.cell(flag));
    if (!success.matches("true|yes|false|no|[01]([.,]0*)?")) {
      throw table.error(
          row, flag, "success must be true or false, but is '" + row.cell(flag) + "'");
    }
    return success.matches("true|yes|1.*")
        ? Status.CONVERGED
        : named.filter(status -> status != Status.CONVERGED).orElse(Status.STALLED);
  }

  private String text(Table.Row row, String column) {
    String cell = row.cell(header.indexOf(column));
    if (cell.isEmpty()) {
      throw table.error(row, header.indexOf(column), "the " + column + " is empty");
    }
    return cell;
  }

  private double[] numbers(String name, boolean isCount) {
    int column = header.indexOf(name);
    if (column < 0) {
      return DoubleStream.generate(() -> Double.NaN).limit(rows.size()).toArray();
    }
    double[] numbers =
        Stream.of(NumberCells.read(table, rows, column, column + 1))
            .mapToDouble(row -> row[0])
            .toArray();
    for (int i = 0; i < numbers.length; i++) {
      if ((numbers[i] < 0 && !name.equals("f"))
          || (isCount && Math.abs(numbers[i] - Math.rint(numbers[i])) > 0)) {
        throw table.error(
            rows.get(i),
            column,
            "'"
                + rows.get(i).cell(column)
                + "' is not a "
                + (isCount ? "count; write it without a thousands separator" : "time or a norm"));
      }
    }
    return numbers;
  }
}

package io.catopt.experiments.internal.store;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.TextFile;
import io.catopt.experiments.internal.io.Csv;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.OutputFiles;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/** What a result folder holds. */
public record Results(Manifest manifest, Map<RunRecord.Key, RunRecord> runs) {
  static final String MANIFEST = "experiment.json";
  static final String JOURNAL = "runs.jsonl";

  /** The name of the table of rows. */
  public static final String TABLE = "results.csv";

  /** The name of the table of the rows that a report selected. */
  public static final String SELECTION = "selection.csv";

  /** The column that says why a row is stale. */
  public static final String STALE = "stale";

  private record Header(int format) {}

  /** Returns whether a folder holds an experiment. */
  public static boolean existIn(Path folder) {
    return Files.exists(folder.resolve(MANIFEST));
  }

  /** Reads a folder, also while another process is adding to it. */
  public static Results read(Path folder) {
    if (!existIn(folder)) {
      throw new InputException(
          folder
              + " is not a result folder: it has no "
              + MANIFEST
              + ". Name the --out of a bench, or one experiment's folder under that of reproduce");
    }
    try {
      String text = TextFile.read(folder.resolve(MANIFEST));
      int format = Json.read(text, Header.class).format();
      if (format < 1 || format > Manifest.FORMAT) {
        throw new InputException(
            folder
                + " has format "
                + format
                + ", and this catopt reads formats 1 to "
                + Manifest.FORMAT
                + "; use a newer catopt");
      }
      Manifest manifest = format == 1 ? FormatOne.manifest(text) : Json.read(text, Manifest.class);
      Map<RunRecord.Key, RunRecord> runs = new HashMap<>();
      Journal.read(
          folder.resolve(JOURNAL),
          0,
          run -> {
            if (run.madeBy() == null) {
              runs.putIfAbsent(run.key(), run.with(FormatOne.origin(run, manifest)));
            } else {
              runs.put(run.key(), run);
            }
          });
      return new Results(manifest, runs);
    } catch (IOException e) {
      throw new InputException(
          folder + " is damaged: " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          e);
    }
  }

  /** Returns the stored runs among those of an experiment, in its order. */
  public List<RunRecord> of(Manifest experiment) {
    return experiment.keys().stream().flatMap(key -> Stream.ofNullable(runs.get(key))).toList();
  }

  /** Returns all the runs, by problem and then by solver. */
  public List<RunRecord> all() {
    return of(manifest);
  }

  /** Writes {@code results.csv}, which is derived from the journal and never read back. */
  public void writeTable(Path folder) {
    Freshness freshness = new Freshness(manifest, folder);
    writeTable(folder.resolve(TABLE), all(), run -> freshness.of(run).reason());
  }

  /** Writes any rows in that form, each with the reason why it is stale, if it is. */
  public static void writeTable(
      Path file, List<RunRecord> rows, Function<RunRecord, String> stale) {
    List<Map<String, Object>> table = table(rows, stale);
    List<String> header = new ArrayList<>(RunRecord.COLUMNS);
    header.add(STALE);
    OutputFiles.replace(
        file,
        writer -> {
          CSVPrinter printer =
              Csv.start(writer, table.isEmpty() ? header : List.copyOf(table.get(0).keySet()));
          for (Map<String, Object> row : table) {
            Csv.row(printer, List.copyOf(row.values()));
          }
        });
  }

  /** Returns the cells of that table, by row and then by column. */
  public static List<Map<String, Object>> table(
      List<RunRecord> rows, Function<RunRecord, String> stale) {
    List<String> counters =
        rows.stream().flatMap(run -> run.counters().keySet().stream()).distinct().sorted().toList();
    List<Map<String, Object>> table = new ArrayList<>();
    for (RunRecord run : rows) {
      Map<String, Object> cells = run.fields();
      cells.put(STALE, stale.apply(run));
      counters.forEach(
          name ->
              cells.put(
                  cells.containsKey(name) ? "own_" + name : name,
                  run.counters().getOrDefault(name, Double.NaN)));
      table.add(cells);
    }
    return table;
  }
}

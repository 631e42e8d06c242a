package io.catopt.experiments.internal.store;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.TextFile;
import io.catopt.experiments.internal.io.Csv;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.OutputFiles;
import io.catopt.experiments.internal.run.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/** What a result folder holds. */
public record Results(Manifest manifest, Map<RunRecord.Key, RunRecord> runs) {
  static final String MANIFEST = "experiment.json";
  static final String JOURNAL = "runs.jsonl";
  static final String TABLE = "results.csv";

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
      if (format != Manifest.FORMAT) {
        throw new InputException(
            folder
                + " has format "
                + format
                + ", and this catopt reads format "
                + Manifest.FORMAT
                + "; use a newer catopt");
      }
      Map<RunRecord.Key, RunRecord> runs = new HashMap<>();
      Journal.read(folder.resolve(JOURNAL)).forEach(run -> runs.putIfAbsent(run.key(), run));
      return new Results(Json.read(text, Manifest.class), runs);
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

  /** Returns whether an experiment's runs are all here, under the same settings. */
  public boolean cover(Manifest experiment) {
    return manifest.conflict(experiment).isEmpty() && runs.keySet().containsAll(experiment.keys());
  }

  /** Writes {@code results.csv}, which is derived from the journal and never read back. */
  public void writeTable(Path folder) {
    OutputFiles.replace(
        folder.resolve(TABLE),
        writer -> {
          CSVPrinter printer = Csv.start(writer, RunRecord.COLUMNS);
          for (RunRecord run : all()) {
            Csv.row(printer, run.fields().values());
          }
        });
  }
}

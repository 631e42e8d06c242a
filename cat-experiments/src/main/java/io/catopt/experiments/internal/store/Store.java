package io.catopt.experiments.internal.store;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.OutputFiles;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A result folder, open for adding runs. One process holds it at a time. */
public final class Store implements AutoCloseable {
  private final Path folder;
  private final FolderLock lock;
  private final Journal journal;
  private Results results;
  private boolean closed;

  /**
   * Opens a folder for an experiment, new or resumed.
   *
   * @throws InputException if it is in use, or holds another shard
   */
  public Store(Path folder, Manifest experiment) {
    this.folder = OutputFiles.folder(folder);
    this.lock = new FolderLock(folder);
    try {
      Results stored = peek(folder, experiment);
      results = new Results(stored.manifest().revisedBy(experiment), new HashMap<>(stored.runs()));
      writeManifest(results.manifest());
      journal = new Journal(folder.resolve(Results.JOURNAL));
    } catch (IOException e) {
      lock.close();
      throw OutputFiles.failure(folder.resolve(Results.JOURNAL), e);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Returns what a folder already has, after checking that the experiment may join it. */
  public static Results peek(Path folder, Manifest experiment) {
    if (!Results.existIn(folder)) {
      if (Files.exists(folder.resolve(Results.TABLE))
          || Files.exists(folder.resolve(Results.JOURNAL))) {
        throw new InputException(
            folder
                + " has results but no "
                + Results.MANIFEST
                + ", so their settings are unknown; choose another --out");
      }
      return new Results(experiment, Map.of());
    }
    Results stored = Results.read(folder);
    stored
        .manifest()
        .obstacleTo(experiment)
        .ifPresent(
            reason -> {
              throw new InputException(
                  folder
                      + " holds results under other settings ("
                      + reason
                      + "); restore them, or choose another --out");
            });
    return stored;
  }

  private void writeManifest(Manifest manifest) {
    OutputFiles.replace(
        folder.resolve(Results.MANIFEST), writer -> writer.write(Json.indented(manifest)));
  }

  /** Records a set-up that adds runs, unless it is known. */
  public synchronized void addProvenance(Map<String, String> machine) {
    Manifest manifest = results.manifest();
    if (!closed && !manifest.provenance().contains(machine)) {
      results =
          new Results(
              manifest.revisedBy(manifest.withProvenance(List.of(machine))), results.runs());
      writeManifest(results.manifest());
    }
  }

  /** Records how far the races of these sweeps have got. */
  public synchronized void update(List<Manifest.Grid> grids) {
    Manifest manifest = results.manifest();
    if (!closed) {
      results =
          new Results(manifest.revisedBy(manifest.withDesign(grids, List.of())), results.runs());
      writeManifest(results.manifest());
    }
  }

  /**
   * Writes {@code results.csv} now if there is one, so that a kill cannot leave stale rows
   * unmarked.
   */
  public synchronized void markTable() {
    if (Files.exists(folder.resolve(Results.TABLE))) {
      results.writeTable(folder);
    }
  }

  /** Returns the runs so far. */
  public synchronized Results results() {
    return results;
  }

  /**
   * Stores those of the rows that are new, durably, and returns how many they were. A row replaces
   * an earlier one of its run, which stays in the journal.
   */
  public synchronized int add(List<RunRecord> runs) {
    List<RunRecord> fresh =
        closed
            ? List.of()
            : runs.stream().filter(run -> !run.equals(results.runs().get(run.key()))).toList();
    try {
      if (!fresh.isEmpty()) {
        lock.requireHeld();
        journal.append(fresh);
      }
    } catch (IOException e) {
      // Nothing may follow a line that is perhaps torn.
      closed = true;
      lock.close();
      throw OutputFiles.failure(folder.resolve(Results.JOURNAL), e);
    }
    fresh.forEach(run -> results.runs().put(run.key(), run));
    return fresh.size();
  }

  /** Writes {@code results.csv} and lets the folder go. Later runs are dropped. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (journal) {
      lock.requireHeld();
      results.writeTable(folder);
    } catch (IOException e) {
      throw OutputFiles.failure(folder, e);
    } finally {
      lock.close();
    }
  }
}

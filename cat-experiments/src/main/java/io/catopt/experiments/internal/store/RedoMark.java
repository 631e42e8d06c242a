package io.catopt.experiments.internal.store;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.OutputFiles;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;

/**
 * The file {@code .redo}, which stands while a {@code --redo} is under way. It has the journal's
 * length when that began, so the same command can tell which runs have been done again already.
 */
public final class RedoMark {
  private final Path file;
  private final Path journal;
  private final String request;

  /** Serves one command's list of what to redo. */
  public RedoMark(Path folder, List<String> redo) {
    this.file = folder.resolve(".redo");
    this.journal = folder.resolve(Results.JOURNAL);
    this.request = Json.line(new TreeSet<>(redo));
  }

  private OptionalLong start() throws IOException {
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    return lines.size() == 2 && lines.get(0).equals(request) && lines.get(1).matches("\\d{1,18}")
        ? OptionalLong.of(Long.parseLong(lines.get(1)))
        : OptionalLong.empty();
  }

  /** Returns the runs that this request did before it was stopped. */
  public Set<RunRecord.Key> done() {
    Set<RunRecord.Key> keys = new HashSet<>();
    try {
      OptionalLong start = start();
      if (start.isPresent()) {
        Journal.read(journal, start.getAsLong(), run -> keys.add(run.key()));
      }
    } catch (IOException e) {
      throw new InputException(file + " cannot be read; remove it: " + e.getMessage(), e);
    }
    return keys;
  }

  /** Marks the start, unless this request has begun already. The folder must be open as a store. */
  public void begin() {
    try {
      if (start().isEmpty()) {
        long length = Files.size(journal);
        OutputFiles.replace(file, writer -> writer.write(request + "\n" + length + "\n"));
      }
    } catch (IOException e) {
      throw OutputFiles.failure(file, e);
    }
  }

  /** Removes the mark, if it is this request's. */
  public void end() {
    try {
      if (start().isPresent()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw OutputFiles.failure(file, e);
    }
  }
}

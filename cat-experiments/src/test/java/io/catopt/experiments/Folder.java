package io.catopt.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A result folder, as tests look at it. */
record Folder(Path path) {
  List<Map<String, String>> rows() throws IOException {
    try (CSVParser parser =
        CSVParser.parse(
            Files.readString(path.resolve("results.csv")),
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  List<Map<String, String>> rowsWithoutTimes() throws IOException {
    List<Map<String, String>> rows = rows();
    rows.forEach(row -> row.remove("seconds"));
    return rows;
  }

  List<String> column(String name) throws IOException {
    return rows().stream().map(row -> row.get(name)).toList();
  }

  Path journal() {
    return path.resolve("runs.jsonl");
  }

  long storedRuns() throws IOException {
    return Files.exists(journal())
        ? Files.readString(journal()).chars().filter(c -> c == '\n').count()
        : 0;
  }

  String text(String file) throws IOException {
    return Files.readString(path.resolve(file));
  }

  /** Runs {@code bench} with these options, which have spaces between, and then more. */
  Invocation bench(String options, Object... more) {
    return Invocation.of(arguments(options, more).toArray());
  }

  List<String> arguments(String options, Object... more) {
    return Stream.concat(
            Stream.of(("bench " + options).strip().split(" ", -1)),
            Stream.concat(Stream.of(more), Stream.of("--out", path)))
        .map(Object::toString)
        .toList();
  }
}

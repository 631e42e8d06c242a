package io.catopt.experiments.internal.plan;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.io.Checksums;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads an experiment in TOML or YAML as the flags that it stands for. */
public final class ExperimentFile {
  private static final int FORMAT = 1;
  private static final String REPORT = "report";
  private static final List<String> KEYS =
      List.of(
          "suite",
          "problem",
          "solver",
          "sweep",
          "sample",
          "race",
          "ablate",
          "vary",
          "certify",
          "min-time",
          "starts",
          "tol",
          "max-iter",
          "time-limit",
          "patience",
          "jobs",
          "threads",
          "traces",
          "rerun-limit",
          "redo",
          "keep-stale",
          "any-version",
          "ignore-bounds",
          "sif-dir",
          "plugins",
          "out",
          "format",
          REPORT);
  private static final List<String> REPORT_KEYS =
      List.of(
          "solver",
          "problem",
          "suite",
          "without",
          "min-n",
          "max-n",
          "label",
          "reference",
          "tol",
          "f-tol",
          "cost",
          "column",
          "include");
  private static final Set<String> PATHS = Set.of("sif-dir", "plugins", "out", "include");

  /** The keys whose value may be a table, each entry of which stands for {@code name=value}. */
  private static final Set<String> TABLES = Set.of("sweep", "vary", "label", "cost");

  private final Path file;
  private final List<String> flags = new ArrayList<>();
  private final List<String> reportFlags = new ArrayList<>();

  private ExperimentFile(Path file) {
    this.file = file;
    add(parse(), KEYS, flags);
  }

  /** Reads a file. Paths in its flags are from its folder. */
  public static ExperimentFile read(Path file) {
    return new ExperimentFile(file);
  }

  /** Returns whether a file's name ends as an experiment's does. */
  public static boolean isNamedLikeOne(Path file) {
    return file.toString().matches("(?is).*\\.(toml|ya?ml)(\\.txt)?");
  }

  /** Returns the flags of {@code bench}, each as {@code --key=value}. */
  public List<String> flags() {
    return List.copyOf(flags);
  }

  /** Returns a checksum of the keys that say which runs to do. */
  public String runsChecksum() {
    return Checksums.of(
        flags.stream()
            .filter(
                flag ->
                    flag.matches(
                        "(?s)(?!--).*|--(suite|problem|solver|sweep|sample|vary|starts)=.*"))
            .toList()
            .toString());
  }

  /** Returns those of {@code report}. */
  public List<String> reportFlags() {
    return List.copyOf(reportFlags);
  }

  private void add(JsonNode table, List<String> keys, List<String> target) {
    for (Map.Entry<String, JsonNode> entry : table.properties()) {
      String written = entry.getKey().strip().toLowerCase(Locale.ROOT).replace('_', '-');
      String key =
          keys.stream()
              .filter(
                  known ->
                      List.of(known, known + "s").contains(written) || known.equals(written + "s"))
              .findFirst()
              .orElseThrow(
                  () ->
                      error(
                          String.valueOf(Names.unknown("key", entry.getKey(), keys).getMessage())));
      if (key.equals(REPORT)) {
        if (!entry.getValue().isObject()) {
          throw error("'report' is a table, with keys such as tol and label");
        }
        add(entry.getValue(), REPORT_KEYS, reportFlags);
        continue;
      }
      if (key.equals("ablate")) {
        List<String> ends = values(key, entry.getValue());
        if (ends.size() != 2) {
          throw error("'ablate' takes two solvers, as in [\"cat\", \"cat2\"]");
        }
        Collections.addAll(target, "--ablate", ends.get(0), ends.get(1));
        continue;
      }
      for (String value : values(key, entry.getValue())) {
        if (!key.equals("format")) {
          target.add(
              "--"
                  + key
                  + "="
                  + (PATHS.contains(key) ? file.resolveSibling(TextFile.path(value)) : value));
        } else if (!value.equals(Integer.toString(FORMAT))) {
          throw error("it has format " + value + ", and this catopt reads format " + FORMAT);
        }
      }
    }
  }

  private JsonNode parse() {
    if (!isNamedLikeOne(file)) {
      throw error("an experiment file's name ends in .toml, .yaml or .yml");
    }
    ObjectMapper mapper =
        file.toString().matches("(?is).*\\.toml(\\.txt)?") ? new TomlMapper() : new YAMLMapper();
    String text = TextFile.read(file);
    refuseCurlyQuotes(text);
    try {
      JsonNode root = mapper.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION).readTree(text);
      if (root == null || !root.isObject() || root.isEmpty()) {
        throw error("it holds no keys, such as suite and solver");
      }
      return root;
    } catch (JsonProcessingException e) {
      String cause =
          e.getOriginalMessage()
              .lines()
              .filter(line -> !line.startsWith(" "))
              .collect(joining(": "));
      throw e.getLocation() == null
          ? error(cause)
          : new SourceLine(file.toString(), e.getLocation().getLineNr()).error(cause);
    }
  }

  /**
   * A word processor's quotes around a value are an error in TOML, and part of the value in YAML.
   */
  private void refuseCurlyQuotes(String text) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines
          .get(i)
          .replaceAll("\"[^\"]*\"|'[^']*'|#.*", "")
          .matches("(.*[=:,\\[-])?\\s*[“”„‘’«].*")) {
        throw new SourceLine(file.toString(), i + 1)
            .error(
                "it has curly quotation marks, as a word processor makes; type straight ones (\")");
      }
    }
  }

  private List<String> values(String key, JsonNode node) {
    if (node.isArray()) {
      return node.valueStream().flatMap(item -> values(key, item).stream()).toList();
    }
    if (node.isObject() && TABLES.contains(key)) {
      return node.propertyStream()
          .map(
              axis ->
                  axis.getKey()
                      + "="
                      + String.join(",", values(key + "." + axis.getKey(), axis.getValue())))
          .toList();
    }
    if (node.isObject()) {
      throw error(
          "'"
              + key
              + "' takes plain values; write a spec in quotes, as in \"cat:theta=0\""
              + (key.matches("(sweep|vary)\\..*")
                  ? ", and put the other keys above [" + key.replaceFirst("\\..*", "]")
                  : ""));
    }
    if (node.isNull()) {
      throw error("'" + key + "' has no value");
    }
    return List.of(
        node.isFloatingPointNumber()
            ? Parameter.format(node.doubleValue())
            : node.asText().strip());
  }

  private InputException error(String message) {
    return new InputException(file + ": " + message);
  }
}

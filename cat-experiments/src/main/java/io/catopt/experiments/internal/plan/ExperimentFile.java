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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads an experiment in TOML or YAML as the flags of {@code bench} that it stands for. */
public final class ExperimentFile {
  private static final int FORMAT = 1;
  private static final List<String> KEYS =
      List.of(
          "suite",
          "problem",
          "solver",
          "sweep",
          "tol",
          "max-iter",
          "time-limit",
          "patience",
          "jobs",
          "threads",
          "traces",
          "ignore-bounds",
          "sif-dir",
          "plugins",
          "out",
          "format");
  private static final Set<String> PATHS = Set.of("sif-dir", "plugins", "out");

  private final Path file;

  private ExperimentFile(Path file) {
    this.file = file;
  }

  /** Returns the flags, each as {@code --key=value}. Paths in them are from the file's folder. */
  public static List<String> flags(Path file) {
    return new ExperimentFile(file).read();
  }

  private List<String> read() {
    List<String> flags = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : parse().properties()) {
      String written = entry.getKey().strip().toLowerCase(Locale.ROOT).replace('_', '-');
      String key =
          KEYS.stream()
              .filter(
                  known ->
                      List.of(known, known + "s").contains(written) || known.equals(written + "s"))
              .findFirst()
              .orElseThrow(
                  () ->
                      error(
                          String.valueOf(Names.unknown("key", entry.getKey(), KEYS).getMessage())));
      for (String value : values(key, entry.getValue())) {
        if (!key.equals("format")) {
          flags.add(
              "--"
                  + key
                  + "="
                  + (PATHS.contains(key) ? file.resolveSibling(TextFile.path(value)) : value));
        } else if (!value.equals(Integer.toString(FORMAT))) {
          throw error("it has format " + value + ", and this catopt reads format " + FORMAT);
        }
      }
    }
    return flags;
  }

  private JsonNode parse() {
    String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.txt$", "");
    if (!name.matches("(?s).*\\.(toml|ya?ml)")) {
      throw error("an experiment file's name ends in .toml, .yaml or .yml");
    }
    ObjectMapper mapper = name.endsWith(".toml") ? new TomlMapper() : new YAMLMapper();
    try {
      JsonNode root =
          mapper
              .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
              .readTree(TextFile.read(file));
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

  private List<String> values(String key, JsonNode node) {
    if (node.isArray()) {
      return node.valueStream().flatMap(item -> values(key, item).stream()).toList();
    }
    if (node.isObject() && key.equals("sweep")) {
      return node.propertyStream()
          .map(
              axis ->
                  axis.getKey()
                      + "="
                      + String.join(",", values("sweep." + axis.getKey(), axis.getValue())))
          .toList();
    }
    if (node.isObject()) {
      throw error(
          "'"
              + key
              + "' takes plain values; write a spec in quotes, as in \"cat:theta=0\""
              + (key.startsWith("sweep.") ? ", and put the other keys above [sweep]" : ""));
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

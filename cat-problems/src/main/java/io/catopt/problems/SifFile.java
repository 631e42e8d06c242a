package io.catopt.problems;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.sif.SifReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/**
 * A problem, unconstrained or with simple bounds, in the Standard Input Format of CUTEst.
 * Immutable.
 *
 * <pre>{@code
 * Problem problem = SifFile.in(folder, "ARWHEAD").with("N", 5000).load();
 * }</pre>
 */
public final class SifFile {
  private static final Pattern EXTENSION = Pattern.compile("(?i)\\.SIF(\\.bz2)?$");

  /** The maintainers have put a 1 after these names. */
  private static final Pattern RENAMED = Pattern.compile("(DIXMAAN[AEIM])1?");

  private final Path path;
  private final Map<String, String> parameters;
  private final boolean ignoreBounds;

  private SifFile(Path path, Map<String, String> parameters, boolean ignoreBounds) {
    this.path = path;
    this.parameters = parameters;
    this.ignoreBounds = ignoreBounds;
  }

  /** Returns the file at a path. It is not read yet. */
  public static SifFile at(Path path) {
    return new SifFile(path, Map.of(), false);
  }

  /**
   * Returns the file of a named problem in a folder, whatever the letter case.
   *
   * @throws InputException with the nearest names, if there is none
   */
  public static SifFile in(Path folder, String name) {
    Map<String, Path> files = list(folder);
    Path found = files.get(name);
    if (found == null) {
      throw new InputException(
          "in " + folder + ": " + Names.unknown("problem", name, files.keySet()).getMessage());
    }
    return at(found);
  }

  /** Returns a folder's SIF files by problem name, which may be looked up in any letter case. */
  public static Map<String, Path> list(Path folder) {
    Map<String, Path> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try (Stream<Path> entries = Files.list(folder)) {
      entries
          .filter(file -> hasExtension(file.toString()))
          .sorted()
          .forEach(file -> files.putIfAbsent(at(file).name(), file));
    } catch (IOException e) {
      throw new InputException(folder + " is not a readable folder of SIF files", e);
    }
    for (String name : List.copyOf(files.keySet())) {
      Matcher renamed = RENAMED.matcher(name);
      if (renamed.matches()) {
        Path file = requireNonNull(files.get(name));
        files.putIfAbsent(renamed.group(1), file);
        files.putIfAbsent(renamed.group(1) + "1", file);
      }
    }
    return Collections.unmodifiableMap(files);
  }

  /** Returns whether a file name ends in {@code .SIF} or {@code .SIF.bz2}, in any letter case. */
  public static boolean hasExtension(String fileName) {
    return EXTENSION.matcher(fileName).find();
  }

  /** Returns the file's path. */
  public Path path() {
    return path;
  }

  /** Returns the problem's name: the file's, in capitals and without the extension. */
  public String name() {
    String name = String.valueOf(path.getFileName()).toUpperCase(Locale.ROOT);
    return EXTENSION.matcher(name).replaceFirst("");
  }

  /** Returns this file with a value for a parameter that it marks with {@code $-PARAMETER}. */
  public SifFile with(String parameter, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    changed.put(parameter, Parameter.format(value));
    return new SifFile(path, changed, ignoreBounds);
  }

  /** Returns this file with its bounds dropped. Fixed variables are still held. */
  public SifFile ignoringBounds() {
    return new SifFile(path, parameters, true);
  }

  /**
   * Reads and compiles the problem.
   *
   * @throws InputException with the file, line and cause, if it is malformed or has constraints
   */
  public Problem load() {
    return SifReader.read(path.toString(), text(), parameters, ignoreBounds);
  }

  /** Reads the parameters that the file marks with {@code $-PARAMETER}, with its own values. */
  public Map<String, Double> defaults() {
    return SifReader.parameters(path.toString(), text());
  }

  private String text() {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".bz2")
        ? TextFile.read(
            path, in -> new BZip2CompressorInputStream(new BufferedInputStream(in), true))
        : TextFile.read(path);
  }
}

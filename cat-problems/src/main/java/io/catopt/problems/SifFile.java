package io.catopt.problems;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.sif.SifReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An unconstrained problem in the Standard Input Format of CUTEst. Immutable.
 *
 * <pre>{@code
 * Problem problem = SifFile.in(folder, "ARWHEAD").with("N", 5000).load();
 * }</pre>
 */
public final class SifFile {
  private static final String EXTENSION = ".SIF";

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
    return Collections.unmodifiableMap(files);
  }

  /** Returns whether a file name ends in {@code .SIF}, in any letter case. */
  public static boolean hasExtension(String fileName) {
    return fileName.toUpperCase(Locale.ROOT).endsWith(EXTENSION);
  }

  /** Returns the file's path. */
  public Path path() {
    return path;
  }

  /** Returns the problem's name: the file's, in capitals and without the extension. */
  public String name() {
    String name = String.valueOf(path.getFileName()).toUpperCase(Locale.ROOT);
    return hasExtension(name) ? name.substring(0, name.length() - EXTENSION.length()) : name;
  }

  /** Returns this file with a value for a parameter that it marks with {@code $-PARAMETER}. */
  public SifFile with(String parameter, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    changed.put(parameter, Parameter.format(value));
    return new SifFile(path, changed, ignoreBounds);
  }

  /** Returns this file with its bounds dropped and not refused. Fixed variables are still held. */
  public SifFile ignoringBounds() {
    return new SifFile(path, parameters, true);
  }

  /**
   * Reads and compiles the problem.
   *
   * @throws InputException with the file, line and cause, if it is malformed or has constraints
   */
  public Problem load() {
    return SifReader.read(path, parameters, ignoreBounds);
  }
}

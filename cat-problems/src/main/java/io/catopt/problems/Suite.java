package io.catopt.problems;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Spec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A named list of problems at their standard sizes. */
public final class Suite {
  private static final List<Suite> ALL =
      List.of(
          new Suite("mgh", "The 35 problems of More, Garbow and Hillstrom (1981); built in", false),
          new Suite(
              "paper",
              "The 67 CUTEst problems of the 2022 paper, with bounds ignored as it did",
              true),
          new Suite(
              "large",
              "114 CUTEst problems of the 2024 paper, with 100 to 123,200 variables",
              false),
          new Suite("more", "53 other CUTEst problems, many of them badly scaled fits", false),
          new Suite(
              "bounded",
              "113 CUTEst problems with simple bounds, with up to 100,001 variables",
              false),
          new Suite(
              "applications",
              "Ten applications, from bundle adjustment to classification, on seeded data; built"
                  + " in",
              false));

  private final String name;
  private final String description;
  private final boolean ignoresBounds;
  private final @Nullable Path file;

  /** One problem, and what tells its right version from others. */
  public static final class Entry {
    /** Sums in another order, and other libraries' functions, differ by far less than this. */
    private static final double SAME = 1e-8;

    private final Spec problem;
    private final int dimension;
    private final double startValue;

    private final Map<String, String> defaults;

    Entry(Spec problem, int dimension, double startValue, Map<String, String> defaults) {
      this.problem = problem;
      this.defaults = defaults;
      this.dimension = dimension;
      this.startValue = startValue;
    }

    /** Returns its spec. */
    public Spec problem() {
      return problem;
    }

    /**
     * Returns the spec that gives a file the entry's sizes. It adds those in which the file's
     * defaults differ. It drops those that the file lacks, and then {@link #mismatch} decides.
     */
    public Spec specFor(SifFile file) {
      if (dimension < 0 || (defaults.isEmpty() && problem.values().isEmpty())) {
        return problem;
      }
      Map<String, Double> own = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      own.putAll(file.defaults());
      Map<String, String> sizes = new LinkedHashMap<>(problem.values());
      defaults.forEach(
          (key, value) -> {
            if (!Double.valueOf(value).equals(own.get(key))) {
              sizes.putIfAbsent(key, value);
            }
          });
      Spec spec = Spec.named(problem.name());
      for (Map.Entry<String, String> size : sizes.entrySet()) {
        spec = own.containsKey(size.getKey()) ? spec.with(size.getKey(), size.getValue()) : spec;
      }
      return spec;
    }

    /** Returns whether the entry may have this n. One that is negative is not known. */
    public boolean allowsDimension(int n) {
      return dimension < 0 || n < 0 || n == dimension;
    }

    /** Says how a problem with this n and f at its start differs from the entry's, if it does. */
    public Optional<String> mismatch(int n, double value) {
      if (!allowsDimension(n)) {
        return Optional.of("n is " + n + " and not " + dimension);
      }
      return dimension < 0
              || Math.abs(value - startValue) <= SAME * Math.max(1, Math.abs(startValue))
          ? Optional.empty()
          : Optional.of(
              "f(x0) is " + Parameter.format(value) + " and not " + Parameter.format(startValue));
    }
  }

  private Suite(String name, String description, boolean ignoresBounds) {
    this(name, description, ignoresBounds, null);
  }

  private Suite(String name, String description, boolean ignoresBounds, @Nullable Path file) {
    this.name = name;
    this.description = description;
    this.ignoresBounds = ignoresBounds;
    this.file = file;
  }

  /** Returns the built-in suites. */
  public static List<Suite> all() {
    return ALL;
  }

  /** Returns the suite of this name, or throws an {@link InputException} with the nearest. */
  public static Suite named(String name) {
    return ALL.stream()
        .filter(suite -> suite.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> Names.unknown("suite", name, ALL.stream().map(Suite::name).toList()));
  }

  /**
   * Returns the suite in a text file, which is not read yet. Each line has a problem's spec,
   * perhaps followed by its n and f(x0). {@code #} starts a comment.
   */
  public static Suite in(Path file) {
    return new Suite(file.toString(), "The problems in " + file, false, file);
  }

  /** Returns the built-in suite of this name, or else that in the file of this path. */
  public static Suite find(String nameOrPath, Path base) {
    Path path = base.resolve(TextFile.path(nameOrPath));
    // A user's file of this name may be older than the suite.
    boolean shadowed = nameOrPath.equalsIgnoreCase("applications") && Files.isRegularFile(path);
    boolean builtIn =
        !shadowed && ALL.stream().anyMatch(suite -> suite.name.equalsIgnoreCase(nameOrPath));
    return builtIn || (!Files.exists(path) && nameOrPath.matches("[\\w-]*"))
        ? named(nameOrPath)
        : in(path);
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Returns one line about it. */
  public String description() {
    return description;
  }

  /** Returns whether its problems are solved without the bounds that some declare. */
  public boolean ignoresBounds() {
    return ignoresBounds;
  }

  /** Returns the folder that its problems' paths start from. */
  public Path folder() {
    return file == null ? Path.of("") : file.resolveSibling("");
  }

  /** Returns its problems, such as {@code ARWHEAD:N=5000}. */
  public List<Spec> problems() {
    return entries().stream().map(Entry::problem).toList();
  }

  /** Returns its entries. */
  public List<Entry> entries() {
    if (file != null) {
      return SuiteText.parse(name, TextFile.read(file));
    }
    try (InputStream in =
        requireNonNull(Suite.class.getResourceAsStream("suites/" + name + ".txt"))) {
      return SuiteText.parse(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

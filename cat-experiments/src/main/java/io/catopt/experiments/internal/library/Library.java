package io.catopt.experiments.internal.library;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.Spec;
import io.catopt.baselines.internal.bridge.Offered;
import io.catopt.baselines.internal.bridge.Program;
import io.catopt.problems.SifFile;
import io.catopt.problems.Suite;
import io.catopt.problems.Variation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the specs that users write into problems and solvers. */
public final class Library {
  /** How to get the CUTEst problems, which are not ours to ship. */
  public static final String HOW_TO_GET_SIF =
      "Get the SIF files with 'git clone https://bitbucket.org/optrove/sif', and name"
          + " that folder with --sif-dir or MASTSIF.";

  private final Catalog catalog;
  private final @Nullable Path sifFolder;
  private final Map<String, Path> sifFiles;

  /** Looks names up in the catalog, and then in the folder of SIF files if there is one. */
  public Library(Catalog catalog, @Nullable Path sifFolder) {
    this.catalog = catalog;
    this.sifFolder = sifFolder;
    this.sifFiles =
        sifFolder != null && Files.isDirectory(sifFolder) ? SifFile.list(sifFolder) : Map.of();
  }

  /** Returns the folder in {@code MASTSIF}, as CUTEst's own tools use it. */
  public static @Nullable Path defaultSifFolder() {
    String folder = System.getenv("MASTSIF");
    return folder == null || folder.isBlank() ? null : TextFile.path(folder);
  }

  /** Returns the providers. */
  public Catalog catalog() {
    return catalog;
  }

  /** Returns the settings of a solver and of its parts, each under the prefix of its keys. */
  public static Map<String, Settings> parts(Catalog catalog, Spec solver) {
    Settings own = catalog.solvers().settings(solver);
    Map<String, Settings> parts = new TreeMap<>(Map.of("", own));
    for (Parameter<?> parameter : own.provider().parameters()) {
      parameter
          .kind()
          .flatMap(own::settingsOf)
          .ifPresent(part -> parts.put(parameter.name() + ".", part));
    }
    return parts;
  }

  /** Returns the settings of a problem in the same form. A SIF file has none. */
  public static Map<String, Settings> parts(Catalog catalog, ProblemSource problem) {
    return problem.files().containsKey(ProblemSource.SIF)
        ? Map.of()
        : Map.of("", catalog.problems().settings(Variation.plain(Spec.parse(problem.label()))));
  }

  /**
   * Returns the value of every parameter of some {@link #parts}, in the order of their
   * declarations.
   */
  public static Map<String, String> values(Map<String, Settings> parts) {
    Map<String, String> values = new LinkedHashMap<>();
    parts.forEach(
        (prefix, part) ->
            part.provider()
                .parameters()
                .forEach(
                    parameter ->
                        values.put(
                            prefix + parameter.name(), Parameter.format(part.get(parameter)))));
    return values;
  }

  /** Returns the classes of the providers of a solver and of its parts. */
  public static List<String> classesOf(Catalog catalog, SolverSource solver) {
    return parts(catalog, Spec.parse(solver.label())).values().stream()
        .map(part -> part.provider().getClass().getName())
        .toList();
  }

  /** Returns the programs that offer a solver or its parts, each under the prefix of its keys. */
  public static Map<String, Program> programsOf(Catalog catalog, SolverSource solver) {
    return programsOf(parts(catalog, Spec.parse(solver.label())));
  }

  /** Does the same for a problem. */
  public static Map<String, Program> programsOf(Catalog catalog, ProblemSource problem) {
    return programsOf(parts(catalog, problem));
  }

  private static Map<String, Program> programsOf(Map<String, Settings> parts) {
    Map<String, Program> programs = new TreeMap<>();
    parts.forEach(
        (prefix, part) ->
            Offered.programOf(part.provider()).ifPresent(program -> programs.put(prefix, program)));
    return programs;
  }

  /** Returns the classes that make a problem. */
  public static List<String> classesOf(Catalog catalog, ProblemSource problem) {
    Spec spec = Spec.parse(problem.label());
    Class<?> maker =
        problem.files().containsKey(ProblemSource.SIF)
            ? SifFile.class
            : catalog.problems().provider(spec.name()).getClass();
    return Variation.plain(spec).equals(spec)
        ? List.of(maker.getName())
        : List.of(maker.getName(), Variation.class.getName());
  }

  /** Returns the SIF files by name. */
  public Map<String, Path> sifFiles() {
    return sifFiles;
  }

  /** Returns whether a problem of this name is at hand. */
  public boolean has(String name) {
    return catalog.problems().contains(name) || sifFiles.containsKey(name);
  }

  /** Returns whether a spec names what would be a SIF problem, if its file were there. */
  public boolean isAbsent(String spec) {
    String name = Spec.parse(spec).name();
    return name.matches("[A-Z0-9-]+") && !has(name);
  }

  /**
   * Returns a suite's entry as a spec for the file at hand, whose defaults may not be the suite's.
   */
  public Spec sized(Suite.Entry entry) {
    Path file =
        catalog.problems().contains(entry.problem().name())
            ? null
            : sifFiles.get(entry.problem().name());
    return file == null ? entry.problem() : entry.specFor(SifFile.at(file));
  }

  /** Says where SIF files were looked for, and how to get them. */
  public String sifAdvice() {
    String state =
        sifFolder == null
            ? "No folder of SIF files is set. "
            : Files.isDirectory(sifFolder)
                ? "The folder of SIF files is " + sifFolder + ". "
                : "MASTSIF is " + sifFolder + ", which is not a folder. ";
    return state + HOW_TO_GET_SIF;
  }

  /** Makes a solver. */
  public Named<Solver> solver(String text) {
    Spec spec = catalog.solvers().resolve(Spec.parse(text));
    return new Named<>(spec, catalog.solvers().create(spec));
  }

  /** Makes a solver whose files have been found. */
  public Named<Solver> solver(SolverSource source) {
    Spec spec = Spec.parse(source.label());
    for (Map.Entry<String, String> file : source.files().entrySet()) {
      spec = spec.with(file.getKey(), file.getValue());
    }
    return new Named<>(Spec.parse(source.label()), catalog.solvers().create(spec));
  }

  /** Makes a problem. */
  public Named<Problem> problem(String text, boolean ignoreBounds) {
    return problem(source(Spec.parse(text), Path.of(""), ignoreBounds));
  }

  /** Makes a problem that has been found. */
  public Named<Problem> problem(ProblemSource source) {
    return new Named<>(Spec.parse(source.label()), source.load(catalog));
  }

  /**
   * Finds a problem, and checks what can be checked without making it. Paths are from {@code base}.
   */
  public ProblemSource source(Spec varied, Path base, boolean ignoreBounds) {
    Variation variation = Variation.of(varied);
    Spec given = Variation.plain(varied);
    Map<String, String> files = new TreeMap<>();
    Optional<SifFile> sif = sifFile(given.name(), base);
    if (sif.isEmpty()) {
      Spec label = catalog.problems().resolve(given);
      for (Parameter<?> parameter : catalog.problems().provider(label.name()).parameters()) {
        String path = label.values().get(parameter.name());
        if (parameter.isFile() && path != null) {
          files.put(parameter.name(), base.resolve(TextFile.path(path)).toString());
        }
      }
      return new ProblemSource(variation.addTo(label).toString(), files, ignoreBounds);
    }
    // A file that has been renamed keeps the name that it was asked for by.
    String name =
        sifFiles.containsKey(given.name())
            ? given.name().toUpperCase(Locale.ROOT)
            : sif.get().name();
    Spec label = Spec.named(name.replace(':', '_'));
    for (Map.Entry<String, String> setting : given.values().entrySet()) {
      label = label.with(setting.getKey().toUpperCase(Locale.ROOT), setting.getValue());
    }
    if (label.values().size() < given.values().size()) {
      throw new InputException("a parameter is given twice in '" + given + "'");
    }
    return new ProblemSource(
        variation.addTo(label).toString(),
        Map.of(ProblemSource.SIF, sif.get().path().toString()),
        ignoreBounds);
  }

  /** Returns the SIF file of a name or path, or nothing if a provider has that name. */
  private Optional<SifFile> sifFile(String name, Path base) {
    if (catalog.problems().contains(name)) {
      return Optional.empty();
    }
    if (SifFile.hasExtension(name) || name.contains("/") || name.contains("\\")) {
      SifFile file = SifFile.at(base.resolve(TextFile.path(name)));
      boolean bare = TextFile.path(name).getParent() == null && !Files.exists(file.path());
      return Optional.of(
          bare && sifFiles.containsKey(file.name())
              ? SifFile.at(requireNonNull(sifFiles.get(file.name())))
              : file);
    }
    Path path = sifFiles.get(name);
    if (path == null) {
      List<String> known =
          Stream.concat(
                  catalog.problems().providers().stream().map(Provider::name),
                  sifFiles.keySet().stream())
              .toList();
      String builtIn = "mgh:problem=" + name.toLowerCase(Locale.ROOT);
      if (Suite.named("mgh").problems().stream()
          .anyMatch(spec -> (spec + ",").startsWith(builtIn + ","))) {
        throw new InputException(
            "unknown problem '"
                + name
                + "'; did you mean "
                + builtIn
                + "?"
                + (sifFiles.isEmpty() ? " " + sifAdvice() : ""));
      }
      throw new InputException(
          Names.unknown("problem", name, known).getMessage()
              + " "
              + (sifFiles.isEmpty()
                  ? sifAdvice()
                  : "SIF files were looked for in " + sifFolder + "."));
    }
    return Optional.of(SifFile.at(path));
  }
}

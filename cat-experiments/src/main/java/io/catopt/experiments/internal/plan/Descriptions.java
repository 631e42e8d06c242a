package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.run.Recorder;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.problems.SifFile;
import io.catopt.problems.Variation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Describes problems and solvers by all that decides their rows: settings, files and code. */
final class Descriptions {
  private static final String SIF_FILE = "SIF file";

  private final Catalog catalog;
  private final CodeChecksums code;
  private final Map<Path, String> checksums = new HashMap<>();

  Descriptions(Catalog catalog, Plugins plugins) {
    this.catalog = catalog;
    this.code = new CodeChecksums(catalog, plugins);
  }

  Manifest.Item of(ProblemSource source) {
    Spec spec = Spec.parse(source.label());
    boolean isSif = source.files().containsKey(ProblemSource.SIF);
    Map<String, Settings> parts =
        isSif ? Map.of() : Map.of("", catalog.problems().settings(Variation.plain(spec)));
    Map<String, String> sums = sums(source.files());
    sums.put(Manifest.Item.CODE, problemCode(spec, isSif));
    return item(spec, parts, sums);
  }

  Manifest.Item of(SolverSource source, Map<String, String> dependencies) {
    Spec spec = Spec.parse(source.label());
    Map<String, String> sums = sums(source.files());
    sums.putAll(dependencies);
    sums.put(Manifest.Item.CODE, solverCode(spec));
    return item(spec, Library.parts(catalog, spec), sums);
  }

  /** Finds a solver's files: from the working directory, or else from {@code base}. */
  SolverSource source(Spec solver, Path base) {
    Map<String, String> files = new TreeMap<>();
    Library.parts(catalog, solver)
        .forEach(
            (prefix, part) ->
                part.provider().parameters().stream()
                    .filter(parameter -> parameter.isFile() && !part.get(parameter).equals(""))
                    .forEach(
                        parameter -> {
                          Path path = TextFile.path(part.get(parameter).toString());
                          String key = prefix + parameter.name();
                          files.put(
                              solver.values().containsKey(parameter.name())
                                      && !solver.values().containsKey(key)
                                  ? parameter.name()
                                  : key,
                              (Files.exists(path) ? path : base.resolve(path)).toString());
                        }));
    return new SolverSource(solver.toString(), files);
  }

  /** Returns a stored experiment with today's code, for each item whose provider is at hand. */
  Manifest withPresentCode(Manifest stored) {
    return stored.with(
        withCode(
            stored.problems(),
            item -> problemCode(Spec.parse(item.label()), item.checksums().containsKey(SIF_FILE))),
        withCode(stored.solvers(), item -> solverCode(Spec.parse(item.label()))));
  }

  private static List<Manifest.Item> withCode(
      List<Manifest.Item> items, Function<Manifest.Item, String> present) {
    return items.stream()
        .map(
            item -> {
              Map<String, String> sums = new TreeMap<>(item.checksums());
              try {
                sums.computeIfPresent(Manifest.Item.CODE, (key, old) -> present.apply(item));
              } catch (InputException absent) {
                return item;
              }
              return new Manifest.Item(item.label(), item.settings(), sums);
            })
        .toList();
  }

  private String problemCode(Spec problem, boolean isSif) {
    Class<?> maker = isSif ? SifFile.class : catalog.problems().provider(problem.name()).getClass();
    return code.of(
        Variation.plain(problem).equals(problem) ? Set.of(maker) : Set.of(maker, Variation.class));
  }

  /** The recorder stands for the code that counts and judges every solver's runs. */
  private String solverCode(Spec solver) {
    Set<Class<?>> roots = new HashSet<>(Set.of(Recorder.class));
    Library.parts(catalog, solver).values().forEach(part -> roots.add(part.provider().getClass()));
    return code.of(roots);
  }

  private Map<String, String> sums(Map<String, String> files) {
    Map<String, String> sums = new TreeMap<>();
    files.forEach(
        (key, path) ->
            sums.put(
                key.equals(ProblemSource.SIF)
                    ? SIF_FILE
                    : key.equals(Manifest.Item.CODE) ? "file" : key,
                checksums.computeIfAbsent(Path.of(path), Checksums::of)));
    return sums;
  }

  private static Manifest.Item item(
      Spec spec, Map<String, Settings> parts, Map<String, String> sums) {
    Map<String, String> settings = new TreeMap<>();
    parts.forEach(
        (prefix, part) ->
            part.provider()
                .parameters()
                .forEach(
                    parameter ->
                        settings.put(
                            prefix + parameter.name(), Parameter.format(part.get(parameter)))));
    settings.putAll(spec.values());
    return new Manifest.Item(spec.toString(), settings, sums);
  }
}

package io.catopt.experiments.internal.plan;

import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.Spec;
import io.catopt.baselines.internal.bridge.Program;
import io.catopt.experiments.internal.inputs.Inputs;
import io.catopt.experiments.internal.inputs.Sources;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.run.Recorder;
import io.catopt.experiments.internal.store.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Describes problems and solvers by all that decides their rows: settings, files and code. */
final class Descriptions implements AutoCloseable {
  private final Catalog catalog;
  private final Plugins plugins;
  private final Inputs inputs;

  Descriptions(Catalog catalog, Plugins plugins, Path folder) {
    this.catalog = catalog;
    this.plugins = plugins;
    this.inputs = new Inputs(folder);
  }

  Manifest.Item of(ProblemSource source) {
    Map<String, String> files = byKey(source.files());
    Map<String, String> declared = new TreeMap<>();
    addPrograms(Library.programsOf(catalog, source), files, declared);
    return item(
        Spec.parse(source.label()),
        Library.parts(catalog, source),
        inputs.sources(
            Library.classesOf(catalog, source), plugins, files, declared, source.ignoreBounds()));
  }

  private static void addPrograms(
      Map<String, Program> programs, Map<String, String> files, Map<String, String> declared) {
    programs.forEach(
        (prefix, program) -> {
          String owner = prefix.replace(".", " ");
          files.put(owner + Sources.PROGRAM, program.path());
          program
              .greeting()
              .dependencies()
              .forEach((what, version) -> declared.put(owner + what, version));
        });
  }

  Manifest.Item of(SolverSource source, Map<String, String> dependencies, Tolerance tolerance) {
    Spec spec = Spec.parse(source.label());
    List<String> roots = new ArrayList<>(Library.classesOf(catalog, source));
    // The recorder stands for the code that counts and judges every solver's runs.
    roots.add(Recorder.class.getName());
    if (tolerance.isAuto()) {
      // The verdict looks this subproblem solver up by its name, whatever the method.
      roots.add(
          catalog
              .subproblemSolvers()
              .provider(Parameter.SUBPROBLEM.defaultValue())
              .getClass()
              .getName());
    }
    Map<String, String> files = byKey(source.files());
    Map<String, String> declared = new TreeMap<>();
    addPrograms(Library.programsOf(catalog, source), files, declared);
    declared.putAll(dependencies);
    return item(
        spec, Library.parts(catalog, spec), inputs.sources(roots, plugins, files, declared, false));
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

  private static Map<String, String> byKey(Map<String, String> files) {
    Map<String, String> keyed = new TreeMap<>();
    files.forEach(
        (name, path) ->
            keyed.put(
                name.equals(ProblemSource.SIF)
                    ? Sources.SIF
                    : name.equals(Sources.CODE) ? "file" : name,
                path));
    return keyed;
  }

  @Override
  public void close() {
    inputs.close();
  }

  private Manifest.Item item(Spec spec, Map<String, Settings> parts, Sources sources) {
    Map<String, String> settings = new TreeMap<>(Library.values(parts));
    settings.putAll(spec.values());
    return new Manifest.Item(
        spec.toString(), settings, inputs.checksums(sources, List.of()), sources);
  }
}

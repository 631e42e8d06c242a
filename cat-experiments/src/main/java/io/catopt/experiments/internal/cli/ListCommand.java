package io.catopt.experiments.internal.cli;

import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.Registry;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.problems.Suite;
import io.catopt.problems.Variation;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catopt list}. */
@Command(
    name = "list",
    description = "List what can be named, with parameters, defaults and ranges.")
public final class ListCommand implements Runnable {
  private final Terminal terminal;
  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description = "solvers, subproblems, parts, problems or suites (default all).")
  private @Nullable String kind;

  @Inject
  ListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Library library = libraryOptions.open();
    Catalog catalog = library.catalog();
    Map<String, Runnable> kinds = new LinkedHashMap<>();
    kinds.put("solvers", () -> print(catalog.solvers()));
    kinds.put("subproblems", () -> print(catalog.subproblemSolvers()));
    kinds.put(
        "parts",
        () ->
            Kind.all().stream()
                .filter(part -> part != Kind.SUBPROBLEM)
                .forEach(part -> print(catalog.registry(part), part.key() + "=")));
    kinds.put(
        "problems",
        () -> {
          print(catalog.problems());
          library
              .sifFiles()
              .keySet()
              .forEach(name -> terminal.out().printf("  %-18s SIF file%n", name));
          terminal.out().printf("  %-18s %s%n", "(any problem)", "Its variations");
          print(Variation.parameters(), Variation.PREFIX);
        });
    kinds.put(
        "suites",
        () ->
            Suite.all()
                .forEach(
                    suite ->
                        terminal.out().printf("  %-18s %s%n", suite.name(), suite.description())));
    if (kind != null && !kinds.containsKey(kind)) {
      throw Names.unknown("kind", kind, kinds.keySet());
    }
    kinds.forEach(
        (name, printer) -> {
          if (kind == null || kind.equals(name)) {
            terminal.out().println(name + ":");
            printer.run();
          }
        });
  }

  private void print(Registry<?> registry) {
    print(registry, "");
  }

  private void print(Registry<?> registry, String prefix) {
    for (Provider<?> provider : registry.providers()) {
      terminal.out().printf("  %-18s %s%n", prefix + provider.name(), provider.description());
      print(provider.parameters(), "");
    }
  }

  private void print(List<Parameter<?>> parameters, String prefix) {
    for (Parameter<?> parameter : parameters) {
      String rule = parameter.rule().isEmpty() ? "" : " (" + parameter.rule() + ")";
      terminal
          .out()
          .printf(
              "      %-22s %s%s%n",
              prefix + parameter.name() + "=" + Parameter.format(parameter.defaultValue()),
              parameter.description(),
              rule);
    }
  }
}

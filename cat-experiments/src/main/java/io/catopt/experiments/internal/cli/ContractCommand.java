package io.catopt.experiments.internal.cli;

import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Plugins;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catopt contract}. */
@Command(name = "contract", description = "Run the test kit's cases against a subproblem solver.")
public final class ContractCommand implements Callable<Integer> {
  private static final String RUNNER = "io.catopt.testkit.internal.ContractRunner";

  private final Terminal terminal;

  @Parameters(paramLabel = "SPEC", description = "The subproblem solver.")
  private String spec = "";

  @Option(
      names = "--local",
      description = "Do not require the global minimiser, which a Krylov space may miss.")
  private boolean local;

  @Mixin private LibraryOptions libraryOptions = new LibraryOptions();

  @Inject
  ContractCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, ReflectiveOperationException {
    SubproblemSolver solver = libraryOptions.open().catalog().subproblemSolvers().create(spec);
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader kit = testKit().loader()) {
      thread.setContextClassLoader(kit);
      Object passed =
          kit.loadClass(RUNNER)
              .getMethod("run", SubproblemSolver.class, boolean.class, PrintWriter.class)
              .invoke(null, solver, !local, terminal.out());
      return passed.equals(true) ? 0 : 1;
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  /** The kit's jars stand apart, so that no other command has JUnit on its class path. */
  private static Plugins testKit() throws IOException {
    String home = System.getProperty("catopt.home");
    if (home == null) {
      return new Plugins(List.of());
    }
    try (Stream<Path> jars = Files.list(Path.of(home, "testkit"))) {
      return new Plugins(jars.toList());
    }
  }
}

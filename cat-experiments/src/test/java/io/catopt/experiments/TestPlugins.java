package io.catopt.experiments;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.core.Cat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Plug-ins that misbehave. They are found only through the folder that {@link #install} writes. */
final class TestPlugins {
  static final String AWKWARD_NAME = "=<b>50%_&$|\\x";

  private TestPlugins() {}

  static Path install(Path folder, Class<?>... providers) throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.write(
        services.resolve(SolverProvider.class.getName()),
        Stream.of(providers).map(Class::getName).toList());
    return folder.resolve("plugin");
  }

  /** Breaks down on problems with three variables, and solves the others. */
  public static final class Faulty extends Declared<Solver> implements SolverProvider {
    private static final Parameter<String> FAULT =
        Parameter.choice("fault", List.of("slow", "throw", "exit", "hang", "memory", "killed"), "");

    public Faulty() {
      super(
          "faulty",
          "",
          List.of(FAULT),
          settings ->
              (objective, start, options) -> run(settings.get(FAULT), objective, start, options));
    }

    private static Result run(String fault, Objective objective, double[] start, Options options) {
      System.out.println("a plug-in's chatter");
      switch (start.length == 3 || fault.equals("slow") ? fault : "") {
        case "slow" -> java.util.concurrent.locks.LockSupport.parkNanos(15_000_000);
        case "throw" -> throw new IllegalStateException("no licence");
        case "exit" -> System.exit(7);
        case "hang" -> new CompletableFuture<>().join();
        case "memory" -> System.out.println(new long[Integer.MAX_VALUE].length);
        case "killed" -> System.exit(137);
        default -> {}
      }
      return Cat.builder().build().minimize(objective, start, options);
    }
  }

  /** Gradient descent with its step length in a file. A negative one gets it killed once. */
  public static final class Filed extends Declared<Solver> implements SolverProvider {
    private static final Parameter<String> FILE = Parameter.file("file", "");

    public Filed() {
      super("filed", "", List.of(FILE), settings -> read(Path.of(settings.get(FILE))));
    }

    private static Solver read(Path file) {
      try {
        double length = Double.parseDouble(Files.readString(file));
        return (objective, start, options) -> {
          if (length < 0 && file.resolveSibling("killed").toFile().mkdir()) {
            System.exit(137);
          }
          return Run.execute(objective, start, options, run -> descend(run, Math.abs(length)));
        };
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private static void descend(Run run, double length) {
      while (run.continues()) {
        run.meter().count("halves", 0.5);
        run.endIteration(
            run.evaluate(Arrays.stream(run.gradient()).map(slope -> -length * slope).toArray()),
            true);
      }
    }
  }

  /** Has a name that is markup in every format. */
  public static final class Awkward extends Declared<Solver> implements SolverProvider {
    public Awkward() {
      super(AWKWARD_NAME, "", List.of(), settings -> Cat.builder().build());
    }
  }

  /** Has a name that is taken. */
  public static final class Twin extends Declared<Solver> implements SolverProvider {
    public Twin() {
      super("CAT", "", List.of(), settings -> Cat.builder().build());
    }
  }
}

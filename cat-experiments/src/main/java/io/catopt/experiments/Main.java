package io.catopt.experiments;

import static java.util.Objects.requireNonNull;

import com.google.inject.Guice;
import com.google.inject.Injector;
import io.catopt.api.InputException;
import io.catopt.baselines.internal.bridge.PeerException;
import io.catopt.experiments.internal.Version;
import io.catopt.experiments.internal.cli.BenchCommand;
import io.catopt.experiments.internal.cli.CheckCommand;
import io.catopt.experiments.internal.cli.ClasspathCommand;
import io.catopt.experiments.internal.cli.ContractCommand;
import io.catopt.experiments.internal.cli.ListCommand;
import io.catopt.experiments.internal.cli.MergeCommand;
import io.catopt.experiments.internal.cli.OptionHeadings;
import io.catopt.experiments.internal.cli.ReportCommand;
import io.catopt.experiments.internal.cli.ReproduceCommand;
import io.catopt.experiments.internal.cli.SolveCommand;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.python.Server;
import io.catopt.experiments.internal.worker.Cluster;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code catopt}. */
@Command(
    name = "catopt",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Version.class,
    description =
        "Smooth optimization, with or without bounds, by CAT: the consistently adaptive"
            + " trust-region method.",
    footer = {
      "%nA SPEC or PROBLEM is name or name:key=value,key=value; 'catopt list' shows them.",
      "%nExamples:",
      "  catopt solve --expr \"(x-2)^2 + exp(y) - y\" --upper x=1",
      "  catopt bench --solver cat2 --solver arc --out results",
      "  catopt reproduce hard"
    })
public final class Main {
  private static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          ListCommand.class,
          SolveCommand.class,
          CheckCommand.class,
          ContractCommand.class,
          BenchCommand.class,
          ReportCommand.class,
          MergeCommand.class,
          ReproduceCommand.class,
          ClasspathCommand.class,
          picocli.AutoComplete.GenerateCompletion.class);

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    if (Boolean.getBoolean("catopt.serve")) {
      Server.run();
    }
    // The launcher lists the classes that these load, for its archive.
    if (Boolean.getBoolean("catopt.rehearse")) {
      Stream.of("solve rosenbrock", "solve --expr (x-1)^2+exp(y)-y --json", "list")
          .forEach(command -> launch(null, command.split(" ", -1)));
      return;
    }
    System.exit(launch(null, args));
  }

  /**
   * Runs a command on the process's streams, and returns its exit code.
   *
   * @param cluster where a benchmark's runs go instead of to this machine; see {@link Cluster}
   */
  public static int launch(
      @Nullable BiConsumer<Map<String, List<String>>, Consumer<String>> cluster, String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    return execute(Terminal.system(), Optional.ofNullable(cluster).map(Cluster::new), args);
  }

  /** Runs a command and returns its exit code. */
  public static int execute(Terminal terminal, String... args) {
    return execute(terminal, Optional.empty(), args);
  }

  private static int execute(Terminal terminal, Optional<Cluster> cluster, String... args) {
    CommandLine commandLine =
        withCommands(terminal, cluster, args)
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, ignored) -> refuse(terminal, usageError(e)))
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  Throwable cause =
                      e instanceof com.google.inject.ProvisionException ? e.getCause() : e;
                  if (cause instanceof InputException
                      || cause instanceof PeerException
                      || cause instanceof UncheckedIOException) {
                    return refuse(terminal, cause.getMessage());
                  }
                  throw e;
                });
    try {
      return args.length == 0 ? commandLine.execute("--help") : commandLine.execute(args);
    } catch (OutOfMemoryError e) {
      return refuse(
          terminal,
          "out of memory ("
              + e.getMessage()
              + "); choose a smaller problem, or raise the heap with JAVA_OPTS=-Xmx...");
    } finally {
      terminal.out().flush();
    }
  }

  /** Starting Guice and reading every command's options would be half the time of a short solve. */
  private static CommandLine withCommands(
      Terminal terminal, Optional<Cluster> cluster, String[] args) {
    if (args.length > 0 && args[0].equals("solve")) {
      return new CommandLine(new Main()).addSubcommand(new SolveCommand(terminal));
    }
    GuiceFactory factory =
        new GuiceFactory(Guice.createInjector(new CatoptModule(terminal, cluster)));
    CommandLine commandLine = new CommandLine(new Main(), factory);
    COMMANDS.forEach(commandLine::addSubcommand);
    requireNonNull(commandLine.getSubcommands().get("bench"))
        .getHelpSectionMap()
        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, new OptionHeadings());
    return commandLine;
  }

  private static String usageError(CommandLine.ParameterException e) {
    List<String> near =
        e instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    return e.getMessage()
        + (near.isEmpty() ? "." : "; did you mean " + String.join(" or ", near) + "?")
        + " See '"
        + e.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'.";
  }

  private static int refuse(Terminal terminal, @Nullable String message) {
    terminal.out().flush();
    terminal.err().println("catopt: " + message);
    return BAD_INPUT;
  }

  /** Lets Guice make the commands, and picocli everything of its own. */
  private record GuiceFactory(Injector injector) implements CommandLine.IFactory {
    @Override
    public <K> K create(Class<K> type) throws Exception {
      return type.getName().startsWith("io.catopt.")
          ? injector.getInstance(type)
          : CommandLine.defaultFactory().create(type);
    }
  }
}

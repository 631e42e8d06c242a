package io.catopt.baselines.internal.bridge;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.provider.UnavailableException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program that offers plug-ins. Its processes are kept between runs, since starting Python takes
 * long.
 */
public final class Program implements Peer {
  private static final double START_UP_NANOS = 120e9;
  private static final Map<String, Program> KNOWN = new ConcurrentHashMap<>();

  private static final String INSTALL =
      "install what is missing (for SciPy: pip install scipy, or apt install python3-scipy), or"
          + " name another interpreter in CATOPT_PYTHON";

  /** What any of its processes has read, with the checksum that each had first. */
  private final Map<Path, String> filesRead = new ConcurrentHashMap<>();

  private final String name;
  private final List<List<String>> commands;
  private final boolean isPython;
  private final String checksum;
  private final Queue<Pipe> idle = new ConcurrentLinkedQueue<>();
  private int chosen;
  private @Nullable Greeting greeting;
  private @Nullable Pipe resident;
  private boolean retired;
  private volatile Path folder = Path.of("");

  private Program(String name, List<List<String>> commands, boolean isPython, String checksum) {
    this.name = name;
    this.commands = commands;
    this.isPython = isPython;
    this.checksum = checksum;
  }

  /** Returns SciPy's methods. */
  public static Program scipy() {
    return KNOWN.computeIfAbsent("", unused -> python("SciPy", "", List.of()));
  }

  /**
   * Returns the program in a file: a Python plug-in if it ends in {@code .py}, or else an
   * executable.
   */
  public static Program in(Path file) {
    String path = file.toAbsolutePath().toString();
    String checksum;
    try {
      checksum = digest(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new InputException("the plug-in " + file + " cannot be read: " + e.getMessage(), e);
    }
    return KNOWN.computeIfAbsent(
        checksum + path,
        unused ->
            path.toLowerCase(Locale.ROOT).endsWith(".py")
                ? python(path, checksum, List.of(path))
                : new Program(path, List.of(List.of(path)), false, checksum));
  }

  private static Program python(String name, String checksum, List<String> arguments) {
    PythonClient client = PythonClient.find();
    String given = System.getenv("CATOPT_PYTHON");
    List<List<String>> commands =
        (given == null || given.isBlank()
                ? Stream.of("python3", "python", "/usr/bin/python3")
                : Stream.of(given))
            .map(
                python ->
                    Stream.concat(Stream.of(python, "-B", client.home()), arguments.stream())
                        .toList())
            .toList();
    return new Program(
        name,
        commands,
        true,
        digest((checksum + client.modules()).getBytes(StandardCharsets.UTF_8)));
  }

  private static String digest(byte[] bytes) {
    try {
      return java.util.HexFormat.of()
          .formatHex(java.security.MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (java.security.NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Ends the processes of all programs, but for those in which a solver is at work. */
  public static void closeAll() {
    KNOWN.values().forEach(Program::close);
  }

  /**
   * Has a file's program run as it is now, in a working folder. A version is ended for good if the
   * file has changed since it started, or another that it has read, or if it works elsewhere.
   */
  public static void renew(Path file, Path folder, Function<Path, String> checksums) {
    String path = file.toAbsolutePath().toString();
    KNOWN.forEach(
        (key, program) -> {
          if (program.name.equals(path)
              && !(key.equals(checksums.apply(file) + path)
                  && program.isCurrent(folder, checksums))) {
            KNOWN.remove(key);
            program.retire();
          }
        });
    in(file).folder = folder;
  }

  private boolean isCurrent(Path wanted, Function<Path, String> checksums) {
    return wanted.equals(folder)
        && filesRead.entrySet().stream()
            .allMatch(read -> read.getValue().equals(checksums.apply(read.getKey())));
  }

  private synchronized void retire() {
    retired = true;
    close();
  }

  private synchronized void close() {
    for (Pipe pipe = idle.poll(); pipe != null; pipe = idle.poll()) {
      pipe.dismiss();
    }
    if (resident != null) {
      resident.dismiss();
      resident = null;
    }
  }

  /** Returns the path of its file. */
  public String path() {
    return name;
  }

  /** Returns what any of its processes has read, as {@link io.catopt.api.Solver#filesRead} does. */
  public Map<Path, String> filesRead() {
    return Map.copyOf(filesRead);
  }

  @Override
  public Optional<Program> program() {
    return Optional.of(this);
  }

  @Override
  public synchronized Greeting greeting() {
    if (greeting == null) {
      release(take());
    }
    return requireNonNull(greeting);
  }

  @Override
  public Pipe take() {
    for (Pipe pipe = idle.poll(); pipe != null; pipe = idle.poll()) {
      if (pipe.isAlive()) {
        return pipe;
      }
      pipe.close();
    }
    return start();
  }

  @Override
  public void release(Pipe pipe) {
    idle.add(pipe);
  }

  @Override
  public synchronized Pipe resident() {
    if (resident != null && !resident.isAlive()) {
      resident.close();
      resident = null;
    }
    if (resident == null) {
      resident = take();
    }
    return resident;
  }

  /** Takes the first interpreter that runs, and has what the program imports. */
  private synchronized Pipe start() {
    if (retired) {
      throw new InputException(
          name
              + ", a file that it reads, or the working folder has changed; load the problem"
              + " again");
    }
    String lack = "";
    for (int k = chosen; k < commands.size(); k++) {
      Pipe pipe;
      try {
        pipe = new ProcessPipe(commands.get(k), folder, filesRead);
      } catch (IOException e) {
        if (!isPython) {
          throw new InputException(
              "the plug-in "
                  + name
                  + " is no jar or .py file, and cannot be run: "
                  + e.getMessage(),
              e);
        }
        continue;
      }
      try {
        greet(pipe, commands.get(k).get(0));
        chosen = k;
        return pipe;
      } catch (UnavailableException e) {
        lack += e.getMessage() + pipe.close().replaceFirst("^ with code 0$", "") + "; ";
      } catch (IOException | InputException e) {
        throw new InputException(name + " did not start: " + e.getMessage() + pipe.close(), e);
      }
    }
    throw new UnavailableException(
        isPython
            ? (lack.isEmpty() ? "no Python was found; " : lack) + INSTALL
            : lack.replaceFirst("; $", ""));
  }

  private void greet(Pipe pipe, String command) throws IOException {
    Watchdog watchdog = new Watchdog(pipe, START_UP_NANOS);
    try (watchdog) {
      String first;
      try {
        first = pipe.message();
      } catch (EOFException e) {
        // The client speaks before it reads the plug-in, so this is no working Python.
        if (isPython) {
          throw new UnavailableException(command + " ended");
        }
        throw e;
      }
      Greeting said = Greeting.read(pipe, first);
      said.dependencies().put("program", checksum);
      greeting = said;
    }
  }
}

package io.catopt.baselines.internal.bridge;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.provider.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program that solves. Its processes are kept between runs, since starting Python takes long. */
public final class Program {
  private static final double START_UP_NANOS = 120e9;
  private static final Map<String, Program> KNOWN = new ConcurrentHashMap<>();

  /** Reads the client from standard input, so that it needs no file. */
  private static final String BOOTSTRAP =
      "import sys,types;i=sys.stdin.buffer;m=sys.modules['catopt']=types.ModuleType('catopt');"
          + "exec(compile(i.read(int(i.readline())),'catopt.py','exec'),m.__dict__);m.main(sys.argv[1:])";

  private static final String INSTALL =
      "install Python 3 with NumPy and SciPy (pip install scipy, or apt install python3-scipy), or"
          + " name such an interpreter in CATOPT_PYTHON";

  /** What any of its processes has read, with the checksum that each had first. */
  final Map<Path, String> filesRead = new ConcurrentHashMap<>();

  private final String name;
  private final List<List<String>> commands;
  private final String preamble;
  private final String checksum;
  private final Queue<Pipe> idle = new ConcurrentLinkedQueue<>();
  private int chosen;
  private @Nullable Greeting greeting;

  private Program(String name, List<List<String>> commands, String preamble, String checksum) {
    this.name = name;
    this.commands = commands;
    this.preamble = preamble;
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
                : new Program(path, List.of(List.of(path)), "", checksum));
  }

  private static Program python(String name, String checksum, List<String> arguments) {
    String client;
    try (InputStream in = requireNonNull(Program.class.getResourceAsStream("catopt.py"))) {
      client = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String given = System.getenv("CATOPT_PYTHON");
    List<List<String>> commands =
        (given == null || given.isBlank()
                ? Stream.of("python3", "python", "/usr/bin/python3")
                : Stream.of(given))
            .map(
                python ->
                    Stream.concat(Stream.of(python, "-B", "-c", BOOTSTRAP), arguments.stream())
                        .toList())
            .toList();
    byte[] bytes = client.getBytes(StandardCharsets.UTF_8);
    return new Program(
        name,
        commands,
        (bytes.length + 1) + "\n" + client,
        digest((checksum + client).getBytes(StandardCharsets.UTF_8)));
  }

  private static String digest(byte[] bytes) {
    try {
      return java.util.HexFormat.of()
          .formatHex(java.security.MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (java.security.NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns its greeting, and leaves a process ready, so that no run is timed with the start. */
  public synchronized Greeting greeting() {
    release(take());
    return requireNonNull(greeting);
  }

  Pipe take() {
    for (Pipe pipe = idle.poll(); pipe != null; pipe = idle.poll()) {
      if (pipe.isAlive()) {
        return pipe;
      }
      pipe.close();
    }
    return start();
  }

  void release(Pipe pipe) {
    idle.add(pipe);
  }

  /** Takes the first interpreter that has what the program imports. */
  private synchronized Pipe start() {
    String lack = "no Python was found";
    for (int k = chosen; k < commands.size(); k++) {
      Pipe pipe;
      try {
        pipe = new Pipe(commands.get(k), filesRead);
      } catch (IOException e) {
        if (preamble.isEmpty()) {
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
        greet(pipe);
        chosen = k;
        return pipe;
      } catch (UnavailableException e) {
        lack = String.valueOf(e.getMessage());
        pipe.close();
      } catch (IOException | InputException e) {
        throw new InputException(name + " did not start: " + e.getMessage() + pipe.close(), e);
      }
    }
    throw new UnavailableException(lack + (preamble.isEmpty() ? "" : "; " + INSTALL));
  }

  private void greet(Pipe pipe) throws IOException {
    Watchdog watchdog = new Watchdog(pipe, START_UP_NANOS);
    try (watchdog) {
      if (!preamble.isEmpty()) {
        pipe.send(preamble);
      }
      greeting = Greeting.read(pipe);
      greeting.dependencies().put("program", checksum);
    }
  }
}

package io.catopt.baselines.internal.bridge;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A child process and its streams. What it prints outside the protocol goes to standard error. */
final class Pipe {
  private static final int LONGEST_LINE = 1 << 16;
  private static final int CHUNK = 1 << 16;
  private static final long GRACE_MILLIS = 300;
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Pipe::destroy)));
  }

  private final Map<Path, String> filesRead;
  private final Process process;
  private final InputStream in;
  private final OutputStream out;
  private final Thread echo;
  private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
  private volatile String lastWords = "";

  /** Starts a program, with no shell. The files that it says it has read go into the map. */
  Pipe(List<String> command, Map<Path, String> filesRead) throws IOException {
    this.filesRead = filesRead;
    process = new ProcessBuilder(command).start();
    RUNNING.add(process);
    in = process.getInputStream();
    out = process.getOutputStream();
    echo = new Thread(this::echo, "catopt-child-errors");
    echo.setDaemon(true);
    echo.start();
  }

  private void echo() {
    try (BufferedReader errors = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = errors.readLine(); line != null; line = errors.readLine()) {
        System.err.println(line);
        lastWords = line.isBlank() ? lastWords : line.strip();
      }
    } catch (IOException closed) {
      return;
    }
  }

  /** Returns the next message's line, after its {@code @@}. News of a file may come at any time. */
  String message() throws IOException {
    String line = line();
    for (; line.startsWith("read "); line = line()) {
      String[] words = line.split(" ", 3);
      try {
        filesRead.putIfAbsent(
            Path.of(words[words.length - 1]).toAbsolutePath(),
            words[1].equals("absent") ? "" : words[1]);
      } catch (InvalidPathException e) {
        System.err.println("catopt cannot watch a file for changes: " + e.getMessage());
      }
    }
    return line;
  }

  private String line() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (true) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException("it ended");
      } else if (next != '\n') {
        bytes.write(next);
        if (bytes.size() > LONGEST_LINE) {
          throw new IOException("it sent a line of over " + LONGEST_LINE + " bytes");
        }
        continue;
      }
      String line = bytes.toString(StandardCharsets.UTF_8);
      int mark = line.indexOf("@@");
      if (mark != 0) {
        System.err.println(mark < 0 ? line : line.substring(0, mark));
      }
      if (mark >= 0) {
        return line.substring(mark + 2).strip();
      }
      bytes.reset();
    }
  }

  double[] numbers(int count) throws IOException {
    double[] numbers = new double[count];
    for (int from = 0; from < count; from += CHUNK / Double.BYTES) {
      int length = Math.min(count - from, CHUNK / Double.BYTES);
      if (in.readNBytes(buffer.array(), 0, length * Double.BYTES) < length * Double.BYTES) {
        throw new EOFException("it ended in the middle of a vector");
      }
      buffer.asDoubleBuffer().get(numbers, from, length);
    }
    return numbers;
  }

  void send(String lines, double[]... vectors) throws IOException {
    out.write((lines + "\n").getBytes(StandardCharsets.UTF_8));
    for (double[] vector : vectors) {
      for (int from = 0; from < vector.length; from += CHUNK / Double.BYTES) {
        int length = Math.min(vector.length - from, CHUNK / Double.BYTES);
        buffer.asDoubleBuffer().put(vector, from, length);
        out.write(buffer.array(), 0, length * Double.BYTES);
      }
    }
    out.flush();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Ends it, after a moment in which it may show where it was, and returns how it went. */
  String close() {
    boolean interrupted = Thread.interrupted();
    List<ProcessHandle> family = process.descendants().toList();
    try {
      boolean exited = process.waitFor(GRACE_MILLIS / 10, TimeUnit.MILLISECONDS);
      process.toHandle().destroy();
      process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
      family.forEach(ProcessHandle::destroyForcibly);
      destroy(process);
      echo.join(GRACE_MILLIS);
      return (exited ? " with code " + process.exitValue() : "")
          + (exited && !lastWords.isEmpty() ? ": " + lastWords : "");
    } catch (InterruptedException e) {
      interrupted = true;
      destroy(process);
      return "";
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void destroy(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
    RUNNING.remove(process);
  }
}

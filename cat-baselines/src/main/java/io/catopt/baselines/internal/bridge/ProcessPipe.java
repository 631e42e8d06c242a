package io.catopt.baselines.internal.bridge;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A child process, and its standard streams. */
final class ProcessPipe extends Pipe {
  private static final long GRACE_MILLIS = 300;
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ProcessPipe::destroy)));
  }

  private final Process process;
  private final Thread echo;
  private volatile String lastWords = "";

  /** Starts a program, with no shell. */
  ProcessPipe(List<String> command, Path folder, Map<Path, String> filesRead) throws IOException {
    this(start(command, folder), filesRead);
  }

  private ProcessPipe(Process process, Map<Path, String> filesRead) {
    super(process.getInputStream(), process.getOutputStream(), filesRead);
    this.process = process;
    RUNNING.add(process);
    echo = new Thread(this::echo, "catopt-child-errors");
    echo.setDaemon(true);
    echo.start();
  }

  private static Process start(List<String> command, Path folder) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile());
    // With this a Python plug-in can call catopt itself.
    Optional.ofNullable(System.getProperty("catopt.home"))
        .ifPresent(home -> builder.environment().put("CATOPT_PARENT_HOME", home));
    return builder.start();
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

  @Override
  boolean isAlive() {
    return RUNNING.contains(process) && process.isAlive();
  }

  @Override
  void dismiss() {
    try {
      process.getOutputStream().close();
      process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (IOException gone) {
      return;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      close();
    }
  }

  /** Ends it, after a moment in which it may show where it was, and returns how it went. */
  @Override
  public String close() {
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
    if (RUNNING.remove(process) && File.separatorChar == '/') {
      destroyGroup(process.pid());
    }
  }

  /**
   * The children of a dead process are no longer its descendants, but remain in a group that it
   * led.
   */
  private static void destroyGroup(long leader) {
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -9 -" + leader)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
    } catch (IOException e) {
      System.err.println("catopt cannot end a plug-in's other processes: " + e.getMessage());
    }
  }
}

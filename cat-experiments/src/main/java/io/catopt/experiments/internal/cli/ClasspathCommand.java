package io.catopt.experiments.internal.cli;

import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.worker.WorkerSettings;
import jakarta.inject.Inject;
import java.io.File;
import picocli.CommandLine.Command;

/** {@code catopt classpath}. */
@Command(
    name = "classpath",
    description = "Print catopt's class path, for compiling a plug-in with javac -cp.")
public final class ClasspathCommand implements Runnable {
  private final Terminal terminal;

  @Inject
  ClasspathCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    terminal.out().println(String.join(File.pathSeparator, WorkerSettings.classPath()));
  }
}

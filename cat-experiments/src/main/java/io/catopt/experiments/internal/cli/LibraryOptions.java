package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Plugins;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where problems and solvers come from. */
final class LibraryOptions {
  @Option(
      names = "--sif-dir",
      paramLabel = "DIR",
      description = "The folder of SIF files (default $MASTSIF).")
  @Nullable Path sifFolder;

  @Option(
      names = "--plugins",
      paramLabel = "FILE|DIR",
      description =
          "A jar, a folder of jars or classes, a Python file or a program, with more solvers or"
              + " problems. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  Plugins plugins() {
    return Plugins.find(plugins);
  }

  Library open() {
    if (sifFolder != null && !Files.isDirectory(sifFolder)) {
      throw new InputException("--sif-dir " + sifFolder + " is not a folder");
    }
    return new Library(
        plugins().catalog(), sifFolder != null ? sifFolder : Library.defaultSifFolder());
  }
}

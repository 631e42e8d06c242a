package io.catopt.experiments.cli;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.experiments.run.Library;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where problems and solvers come from. */
final class LibraryOptions {
  @Option(
      names = "--sif-dir",
      paramLabel = "DIR",
      description = "The folder of SIF files (default $MASTSIF).")
  @Nullable Path sifFolder;

  Library open() {
    if (sifFolder != null && !Files.isDirectory(sifFolder)) {
      throw new InputException("--sif-dir " + sifFolder + " is not a folder");
    }
    return new Library(Catalog.load(), sifFolder != null ? sifFolder : Library.defaultSifFolder());
  }
}

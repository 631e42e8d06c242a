package io.catopt.experiments.cli;

import io.catopt.api.provider.Catalog;
import io.catopt.experiments.run.Library;

/** The options that say where problems and solvers come from. */
final class LibraryOptions {
  Library open() {
    return new Library(Catalog.load());
  }
}

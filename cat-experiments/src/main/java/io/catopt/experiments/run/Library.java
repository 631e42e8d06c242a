package io.catopt.experiments.run;

import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;

/** Turns the specs that users write into problems and solvers. */
public final class Library {
  private final Catalog catalog;

  /** Looks names up in the catalog. */
  public Library(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns the providers. */
  public Catalog catalog() {
    return catalog;
  }

  /** Makes a solver. */
  public Named<Solver> solver(String text) {
    Spec spec = catalog.solvers().resolve(Spec.parse(text));
    return new Named<>(spec, catalog.solvers().create(spec));
  }

  /** Makes a problem. */
  public Named<Problem> problem(String text) {
    Spec spec = catalog.problems().resolve(Spec.parse(text));
    return new Named<>(spec, catalog.problems().create(spec));
  }
}

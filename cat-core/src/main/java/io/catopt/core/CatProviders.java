package io.catopt.core;

import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.provider.Spec;
import java.util.Optional;
import java.util.ServiceLoader;

/** The names of the CAT methods. Not API: only {@link ServiceLoader} uses them. */
final class CatProviders {
  private CatProviders() {}

  /** Provides {@code cat}. */
  public static final class Original extends Declared<Solver> implements SolverProvider {
    public Original() {
      super(
          "cat",
          "Consistently adaptive trust region, Algorithm 1 of Hamad and Hinder (2022)",
          CatParameters.CAT,
          Cat::new);
    }
  }

  /** Provides {@code cat2}. */
  public static final class Revised extends Declared<Solver> implements SolverProvider {
    public Revised() {
      super(
          "cat2",
          "The default: Hamad and Hinder's revision of CAT (2024), with our refinements",
          CatParameters.CAT2,
          Cat2::new);
    }

    @Override
    public Optional<Spec> restate(Spec other) {
      return other.name().equals("cat") ? Optional.of(CatAsCat2.of(other)) : Optional.empty();
    }
  }
}

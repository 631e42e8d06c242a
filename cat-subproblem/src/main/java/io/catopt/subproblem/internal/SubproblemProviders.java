package io.catopt.subproblem.internal;

import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SubproblemProvider;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.subproblem.SubproblemSolvers;

/** The names of the built-in subproblem solvers. */
public final class SubproblemProviders {
  private SubproblemProviders() {}

  /** Provides {@code auto}. */
  public static final class Auto implements SubproblemProvider {
    @Override
    public String name() {
      return "auto";
    }

    @Override
    public String description() {
      return "The default: more-sorensen";
    }

    @Override
    public SubproblemSolver create(Settings settings) {
      return SubproblemSolvers.auto();
    }
  }

  /** Provides {@code more-sorensen}. */
  public static final class MoreSorensen implements SubproblemProvider {
    @Override
    public String name() {
      return "more-sorensen";
    }

    @Override
    public String description() {
      return "Warm-started Newton iteration on the secular equation; few factorizations";
    }

    @Override
    public SubproblemSolver create(Settings settings) {
      return SubproblemSolvers.moreSorensen();
    }
  }

  /** Provides {@code bisection}. */
  public static final class Bisection implements SubproblemProvider {
    @Override
    public String name() {
      return "bisection";
    }

    @Override
    public String description() {
      return "Bisection on the multiplier, as in Appendix C of the CAT paper";
    }

    @Override
    public SubproblemSolver create(Settings settings) {
      return SubproblemSolvers.bisection();
    }
  }

  /** Provides {@code eigen}. */
  public static final class Eigen implements SubproblemProvider {
    @Override
    public String name() {
      return "eigen";
    }

    @Override
    public String description() {
      return "Exact, by ND4J's eigendecomposition; the slow reference";
    }

    @Override
    public SubproblemSolver create(Settings settings) {
      return SubproblemSolvers.eigen();
    }
  }
}

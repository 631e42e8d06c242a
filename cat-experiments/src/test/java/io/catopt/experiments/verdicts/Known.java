package io.catopt.experiments.verdicts;

import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;

/** A seeded problem whose verdict and least value are known by construction. */
public interface Known {
  /** Minimises it. */
  Result solveBy(Solver solver, Options options);

  /** Returns whether a result has the known verdict, and the known f. */
  boolean isRight(Result result);

  /** Returns whether it claims a minimiser where there is none. */
  boolean isFalselyConverged(Result result);
}

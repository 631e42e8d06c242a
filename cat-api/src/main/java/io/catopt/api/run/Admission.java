package io.catopt.api.run;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.internal.optimality.Examiner;

/** What is settled about a problem before anything is evaluated. */
final class Admission {
  private Admission() {}

  /** Returns the options that hold for this objective, whose start must have its length. */
  static Options resolve(Options options, Objective objective, double[] start) {
    if (start.length != objective.dimension()) {
      throw new InputException(
          "the starting point has "
              + start.length
              + " components, but the objective has "
              + objective.dimension()
              + " variables");
    }
    Options resolved = options.resolvedFor(objective);
    return !resolved.hasAutoTolerance() || Examiner.canExamine(start.length)
        ? resolved
        : resolved.toBuilder().tolerance(Options.USUAL_TOLERANCE).build();
  }

  static void refuseBounds(Objective objective) {
    if (!objective.bounds().isNone()) {
      throw new InputException(
          "the problem has bounds, and this solver does not take them; cat2 does");
    }
  }
}

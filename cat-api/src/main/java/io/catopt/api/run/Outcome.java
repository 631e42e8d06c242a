package io.catopt.api.run;

import io.catopt.api.Criterion;
import io.catopt.api.Status;
import io.catopt.api.internal.evaluation.Ending;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a run is ending, if it is. The first ending stands, except that convergence overrules. */
final class Outcome {
  static final Ending NO_STEP =
      new Ending(Status.STALLED, "the method found no further step", null);

  private @Nullable Ending ending;
  private @Nullable Criterion criterion;
  private boolean gaveUp;

  @Nullable Ending ending() {
    return ending;
  }

  /** Returns the test that was passed, if the run has converged. */
  @Nullable Criterion criterion() {
    return ending != null && ending.status() == Status.CONVERGED ? criterion : null;
  }

  boolean hasEnded() {
    return ending != null;
  }

  /** Ends the run in this way, unless it has ended. */
  void end(@Nullable Ending how) {
    ending = ending == null ? how : ending;
  }

  void end(Status status, String message) {
    end(new Ending(status, message, null));
  }

  /** Ends the run in this way, whatever was settled before. */
  void overrule(Ending how) {
    ending = how;
    gaveUp = false;
  }

  void converge(Criterion passed, String message) {
    criterion = passed;
    overrule(new Ending(Status.CONVERGED, message, null));
  }

  void unbounded(double value) {
    end(
        Status.UNBOUNDED,
        String.format(Locale.ROOT, "f fell to %.3g, so it seems to have no lower bound", value));
  }

  /** Ends the run in a way that says only that the method can go no further. */
  void giveUp(Ending how) {
    if (ending == null) {
      ending = how;
      gaveUp = true;
    }
  }

  void giveUp(String reason) {
    giveUp(new Ending(Status.STALLED, reason, null));
  }

  /** Takes back an ending from {@link #giveUp}, and returns it. */
  @Nullable Ending withdrawGivingUp() {
    Ending given = gaveUp ? ending : null;
    if (gaveUp) {
      ending = null;
      gaveUp = false;
    }
    return given;
  }
}

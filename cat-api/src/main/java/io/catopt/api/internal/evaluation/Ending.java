package io.catopt.api.internal.evaluation;

import io.catopt.api.Criterion;
import io.catopt.api.Status;
import io.catopt.api.Verdict;
import io.catopt.api.subproblem.SubproblemException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param wording gives the message, which a program of many small fits seldom asks for
 * @param criterion the test that was passed, if the run converged
 * @param runningOff the variables that go to infinity, or to the edge of the domain
 */
public record Ending(
    Status status,
    Supplier<String> wording,
    @Nullable Throwable cause,
    Verdict verdict,
    @Nullable Criterion criterion,
    List<Integer> runningOff) {

  /** Creates one whose verdict is only what its status tells. */
  public Ending(Status status, String message, @Nullable Throwable cause) {
    this(status, () -> message, cause, Verdict.of(status), null, List.of());
  }

  /** Returns the message. */
  public String message() {
    return wording.get();
  }

  /** Returns the ending of a run whose subproblem solver failed. */
  public static Ending of(SubproblemException failure) {
    return new Ending(Status.SUBPROBLEM_FAILURE, String.valueOf(failure.getMessage()), failure);
  }

  /** Returns the ending of a run that can go no further. */
  public static Ending stalled(String reason) {
    return new Ending(Status.STALLED, reason, null);
  }

  /** Returns this ending with one more sentence. */
  public Ending adding(String sentence) {
    return new Ending(
        status, () -> message() + ". " + sentence, cause, verdict, criterion, runningOff);
  }
}

package io.catopt.subproblem;

import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Closes a session once, and then refuses its use, which would touch freed native memory.
 *
 * @param <S> the kind of session
 */
final class Closing<S extends SubproblemSolver.Session> implements SubproblemSolver.Session {
  private @Nullable S session;

  Closing(S session) {
    this.session = session;
  }

  /** Returns the solver with this guard on each of its sessions. */
  static SubproblemSolver sessionsOf(SubproblemSolver solver) {
    return (dimension, meter) -> new Closing<>(solver.open(dimension, meter));
  }

  /** Returns the session, if it is still open. */
  S open() {
    if (session == null) {
      throw new IllegalStateException("this session has been closed; open another");
    }
    return session;
  }

  @Override
  public Step solve(Subproblem subproblem) {
    return open().solve(subproblem);
  }

  @Override
  public Optional<double[]> missedCurvature() {
    return open().missedCurvature();
  }

  @Override
  public boolean mayHaveMissedCurvature() {
    return open().mayHaveMissedCurvature();
  }

  @Override
  public void close() {
    S closing = session;
    session = null;
    if (closing != null) {
      closing.close();
    }
  }
}

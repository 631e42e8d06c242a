package io.catopt.api.run;

import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BiConsumer;

/** A run's open subproblem sessions. Each is closed once: by its method, or else by the run. */
final class Sessions implements AutoCloseable {
  private final Deque<Checked> open = new ArrayDeque<>();
  private final BiConsumer<Subproblem, Step> observer;

  /** Shows the observer each subproblem with its step. */
  Sessions(BiConsumer<Subproblem, Step> observer) {
    this.observer = observer;
  }

  /** Takes a session over, and returns it with a check that its steps are finite. */
  SubproblemSolver.Session add(SubproblemSolver.Session session) {
    open.push(new Checked(session));
    return open.element();
  }

  @Override
  public void close() {
    while (!open.isEmpty()) {
      open.element().close();
    }
  }

  private final class Checked implements SubproblemSolver.Session {
    private SubproblemSolver.Session session;

    Checked(SubproblemSolver.Session session) {
      this.session = session;
    }

    @Override
    public Step solve(Subproblem subproblem) {
      Step step = session.solve(subproblem);
      if (step.direction().length != subproblem.gradient().length
          || !Double.isFinite(step.norm())
          || Double.isNaN(step.model())) {
        throw new SubproblemException(
            "the subproblem solver returned a step of "
                + step.direction().length
                + " components with norm "
                + step.norm()
                + " and model value "
                + step.model());
      }
      observer.accept(subproblem, step);
      return step;
    }

    @Override
    public Optional<double[]> missedCurvature() {
      return session.missedCurvature();
    }

    @Override
    public boolean mayHaveMissedCurvature() {
      return session.mayHaveMissedCurvature();
    }

    @Override
    public void close() {
      SubproblemSolver.Session closing = session;
      session =
          subproblem -> {
            throw new IllegalStateException("the session is closed");
          };
      open.remove(this);
      closing.close();
    }
  }
}

package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A session that is made at the first subproblem, because it depends on the Hessian's structure.
 */
public final class Deferred implements SubproblemSolver.Session {
  private final Function<Hessian, SubproblemSolver.Session> maker;
  private SubproblemSolver.@Nullable Session session;

  /** Creates the session's stand-in. */
  public Deferred(Function<Hessian, SubproblemSolver.Session> maker) {
    this.maker = maker;
  }

  @Override
  public Step solve(Subproblem subproblem) {
    if (session == null) {
      session = maker.apply(subproblem.hessian());
    }
    return session.solve(subproblem);
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}

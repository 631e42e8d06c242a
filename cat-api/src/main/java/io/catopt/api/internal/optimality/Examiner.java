package io.catopt.api.internal.optimality;

import io.catopt.api.Hessian;
import io.catopt.api.Status;
import io.catopt.api.internal.evaluation.ModelHessians;
import io.catopt.api.internal.evaluation.RunEnded;
import io.catopt.api.internal.evaluation.Surroundings;
import io.catopt.api.internal.evaluation.Tally;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Parameter;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the {@link NewtonModel} of a run's current point, once for each point. */
public final class Examiner implements AutoCloseable {
  /** Up to this order all eigenvectors are computed, and every variable is looked along. */
  public static final int SMALL = 64;

  private final ModelHessians hessians;
  private final Surroundings surroundings;
  private final Tally tally;
  private SubproblemSolver.@Nullable Session session;
  private @Nullable NewtonModel model;

  public Examiner(ModelHessians hessians, Surroundings surroundings, Tally tally) {
    this.hessians = hessians;
    this.surroundings = surroundings;
    this.tally = tally;
  }

  /** Returns whether a problem of this size can be examined with what is on the class path. */
  public static boolean canExamine(int dimension) {
    return dimension <= SMALL
        || Catalog.load().subproblemSolvers().contains(Parameter.SUBPROBLEM.defaultValue());
  }

  public void pointMoved() {
    model = null;
  }

  public NewtonModel model() {
    if (model == null) {
      model =
          withHessian(
              hessians::exact,
              hessian -> new NewtonModel(surroundings.centre, hessian, this::analyse));
    }
    return model;
  }

  /** Does work on the method's own Hessian, which may cost nothing. */
  public <T> T withHessian(Function<Hessian, T> work) {
    return withHessian(hessians::modelled, work);
  }

  /**
   * Does work on a Hessian. If there is none here, differences of the gradient stand in: an
   * objective for a first-order method need not have one, nor need a minimiser.
   */
  private <T> T withHessian(Supplier<Hessian> source, Function<Hessian, T> work) {
    try {
      return work.apply(surroundings.onFace(source.get()));
    } catch (RunEnded e) {
      if (e.ending().status() != Status.EVALUATION_ERROR) {
        throw e;
      }
      return work.apply(surroundings.onFace(surroundings.differencedHessian()));
    }
  }

  private Curvature analyse(Hessian scaled) {
    if (scaled.dimension() <= SMALL) {
      tally.countFactorization();
      return new SpectralCurvature(scaled);
    }
    if (session == null) {
      session =
          Catalog.load()
              .subproblemSolvers()
              .create(Parameter.SUBPROBLEM.defaultValue())
              .open(scaled.dimension(), tally);
    }
    return new ImplicitCurvature(scaled, session);
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}

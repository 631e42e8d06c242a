package io.catopt.api.internal.optimality;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Counts;
import io.catopt.api.Hessian;
import io.catopt.api.Status;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.box.Cone;
import io.catopt.api.internal.evaluation.ModelHessians;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.RunEnded;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Registry;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the {@link NewtonModel}s of one run, and keeps the subproblem session of a large one. */
public final class NewtonModels implements AutoCloseable {
  /** Finding one takes milliseconds, so it is kept unless that would pin another class loader. */
  private static final Map<String, SubproblemSolver> OWN_SOLVERS = new ConcurrentHashMap<>();

  private static final String DIRECT = "more-sorensen";

  private final ModelHessians hessians;
  private final Neighbourhood around;
  private SubproblemSolver.@Nullable Session session;

  /** Serves the run whose current point is the centre of this neighbourhood. */
  public NewtonModels(ModelHessians hessians, Neighbourhood around) {
    this.hessians = hessians;
    this.around = around;
  }

  /** Returns whether a problem of this size can be modelled with what is on the class path. */
  public static boolean canModel(int dimension) {
    return dimension <= Sizes.SMALL || solver(Parameter.SUBPROBLEM.defaultValue()) != null;
  }

  private static @Nullable SubproblemSolver solver(String name) {
    SubproblemSolver solver = OWN_SOLVERS.get(name);
    if (solver == null) {
      Registry<SubproblemSolver> solvers = Catalog.load().subproblemSolvers();

      solver = solvers.contains(name) ? solvers.create(name) : null;
      if (solver != null
          && solver.getClass().getClassLoader() == NewtonModels.class.getClassLoader()) {
        OWN_SOLVERS.put(name, solver);
      }
    }
    return solver;
  }

  /** Returns the model at the current point, given the way there and the noise of f. */
  public NewtonModel atCurrentPoint(Approach approach, double noise) {
    return with(
        hessians::exact,
        hessian ->
            new NewtonModel(
                around.centre(),
                around.bounds(),
                MatrixFreeHessian.of(hessian, around.tally()),
                approach,
                noise,
                this));
  }

  /** Returns ten times the size of Newton's step in each variable. */
  public double[] uncertainty(double noise) {
    Approach none = new Approach(around.centre().coordinates, 0);
    return Arrays.stream(atCurrentPoint(none, noise).step).map(d -> 10 * Math.abs(d)).toArray();
  }

  /**
   * Returns the decrease along the gradient, which Newton's can only exceed. It takes one product
   * with the method's own Hessian.
   */
  public double steepestDecrease() {
    double norm = around.centre().gradientNorm;
    if (norm < Double.MIN_NORMAL) {
      return 0;
    }
    double[] unit = Neighbourhood.scaled(around.centre().gradient, 1 / norm);
    double curvature = with(hessians::modelled, hessian -> Cone.curvature(hessian, unit));
    return norm / Math.abs(curvature) * norm / 2;
  }

  /**
   * Does work on a Hessian. If there is none here, differences of the gradient stand in: an
   * objective for a first-order method need not have one, nor need a minimiser.
   */
  private <T> T with(Supplier<Hessian> source, Function<Hessian, T> work) {
    try {
      return work.apply(source.get());
    } catch (RunEnded e) {
      if (e.ending().status() != Status.EVALUATION_ERROR) {
        throw e;
      }
      return work.apply(around.objective().differencedHessian(around.centre().coordinates));
    }
  }

  boolean hasDifferences() {
    return around.tally().hasDifferences();
  }

  Curvature analyse(Hessian scaled) {
    if (scaled.dimension() <= Sizes.SMALL) {
      around.tally().countFactorization();
      return new SpectralCurvature(scaled);
    }
    Counts work = around.tally().counts();
    // Products are not worth trying where most steps have needed a sparse factor, or any a dense
    // one.
    boolean factors =
        scaled.sparse().isPresent()
            ? 2 * work.factorizations() > work.iterations()
            : work.factorizations() > 0 && scaled.dense().isPresent();
    if (session == null) {
      String name = factors ? DIRECT : Parameter.SUBPROBLEM.defaultValue();
      session = requireNonNull(solver(name)).open(scaled.dimension(), around.tally());
    }
    return new ImplicitCurvature(scaled, session, factors);
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}

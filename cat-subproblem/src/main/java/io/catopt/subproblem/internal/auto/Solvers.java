package io.catopt.subproblem.internal.auto;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.direct.StepSearch;
import io.catopt.subproblem.internal.direct.StepTarget;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.direct.TrustRegionTarget;
import io.catopt.subproblem.internal.krylov.Diagonal;
import io.catopt.subproblem.internal.krylov.LanczosSearch;
import io.catopt.subproblem.internal.krylov.PreconditionedSearch;
import io.catopt.subproblem.internal.linear.FactorCost;
import io.catopt.subproblem.internal.sparse.IncompleteCholesky;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The searches behind the {@link Routes}, with one session's work space. */
final class Solvers implements Routes {
  /** The Lanczos iterations that a search for missed curvature takes at least, and at most. */
  private static final int LEAST_PROBES = 6;

  private static final int MOST_PROBES = 40;

  /** Between those, it takes this share of the run's work. */
  private static final double PROBE_SHARE = 0.15;

  /** Curvature counts as negative below minus this share of ‖H‖. */
  private static final double NEGATIVE = 1e-6;

  /** A residual of this over √n leaves about this chance that an eigenvector goes unseen. */
  private static final double UNSEEN = 1e-2;

  private static final double SHIFT_DRIFT = 10;

  private final Factors factors;
  private final WorkMeter meter;
  private final int megabytes;
  private final PreconditionedSearch preconditioned = new PreconditionedSearch();
  private final LastModel posed = new LastModel();
  private @Nullable LanczosSearch lanczos;
  private @Nullable Diagonal diagonal;
  private @Nullable IncompleteCholesky incomplete;
  private double incompleteShift;
  private @Nullable Task task;
  private @Nullable Step step;
  private double spent;
  private double total;

  /** The best estimate of δ, and whether an iterative attempt at this subproblem gave it. */
  private double multiplier;

  private boolean estimated;
  private boolean sawAllCurvature = true;

  private record Task(double[] gradient, Hessian hessian, StepTarget target) {}

  Solvers(WorkMeter meter, Function<Hessian, Storage.Choice> choices, int megabytes) {
    this.factors = new Factors(meter, choices);
    this.meter = meter;
    this.megabytes = megabytes;
  }

  /** Solves a subproblem by a policy, or else by plain Lanczos. */
  Step solve(Policy policy, double[] gradient, Hessian hessian, StepTarget target) {
    task = new Task(gradient, hessian, target);
    estimated = false;
    posed.update(
        hessian,
        gradient,
        unused -> {
          diagonal = null;
          incomplete = null;
        });
    if (policy.solve(this)) {
      return requireNonNull(step);
    }
    sawAllCurvature = false;
    return lanczos().solve(gradient, hessian, target);
  }

  private Task task() {
    return requireNonNull(task);
  }

  private LanczosSearch lanczos() {
    if (lanczos == null) {
      lanczos = new LanczosSearch(dimension(), megabytes);
    }
    return lanczos;
  }

  private Diagonal diagonal() {
    if (diagonal == null) {
      diagonal = new Diagonal(task().hessian);
    }
    return diagonal;
  }

  @Override
  public int dimension() {
    return task().gradient.length;
  }

  @Override
  public double iterationWork() {
    return LanczosSearch.iterationWork(task().hessian);
  }

  @Override
  public double assemblyWork() {
    return task().hessian.assemblyWork();
  }

  @Override
  public double analysisWork() {
    return factors.analysisWork(task().hessian);
  }

  @Override
  public Optional<FactorCost> factorCost() {
    return factors.cost(task().hessian);
  }

  @Override
  public boolean isFactored() {
    Task present = task();
    return factors.direct.holds(present.gradient, present.hessian)
        || factors.extended.holds(present.gradient, present.hessian);
  }

  @Override
  public boolean prefersFactor() {
    return task().target.prefersFactor();
  }

  @Override
  public boolean hasStaleFactor() {
    return factors.direct.lastFactor().isPresent();
  }

  @Override
  public double diagonalSpread() {
    return diagonal().spread(multiplier);
  }

  @Override
  public int lastFactorizations() {
    return factors.direct.factorizations();
  }

  @Override
  public double spent() {
    return spent;
  }

  @Override
  public boolean attempt(Route route, double budget) {
    Task present = task();
    step =
        (switch (route) {
              case LANCZOS -> byLanczos(present, budget);
              case DIRECT, EXTENDED -> byFactoring(present, route);
              case GIVEN, DIAGONAL, INCOMPLETE, STALE ->
                  inverses(route, present.hessian)
                      .flatMap(inverses -> preconditionedBy(inverses, present, budget));
            })
            .orElse(null);
    if (step != null) {
      multiplier = step.multiplier();
      sawAllCurvature = route == Route.DIRECT;
    }
    return step != null;
  }

  private Optional<Step> byLanczos(Task present, double budget) {
    Optional<Step> found =
        lanczos().solveWithin(budget, present.gradient, present.hessian, present.target);
    note(lanczos().work(), lanczos().multiplier());
    return found;
  }

  private Optional<Step> preconditionedBy(
      PreconditionedSearch.Inverses inverses, Task present, double budget) {
    Optional<Step> found =
        preconditioned.solveWithin(
            budget, present.gradient, present.hessian, present.target, inverses, multiplier);
    note(preconditioned.work(), preconditioned.multiplier());
    return found;
  }

  private void note(double work, double estimate) {
    spent = work;
    total += work;
    multiplier = estimate;
    estimated = true;
  }

  private Optional<Step> byFactoring(Task present, Route route) {
    if (estimated && spent > MOST_PROBES * iterationWork()) {
      // A long basis that has failed may be larger than the factor that replaces it.
      lanczos = null;
    }
    if (route == Route.EXTENDED) {
      factors.extended.startFrom(multiplier);
    } else {
      factors.extended.forget();
      factors.direct.startFrom(estimated ? multiplier : Double.NaN);
    }
    StepSearch search = route == Route.DIRECT ? factors.direct : factors.extended;
    return factors.unlessRefused(
        () -> search.solve(present.gradient, present.hessian, present.target));
  }

  private Optional<PreconditionedSearch.Inverses> inverses(Route route, Hessian hessian) {
    if (route == Route.GIVEN) {
      return hessian
          .preconditioner()
          .map(given -> new PreconditionedSearch.Inverses(shift -> given, hessian.productWork()));
    }
    if (route == Route.STALE) {
      return factors
          .direct
          .lastFactor()
          .map(
              factor ->
                  new PreconditionedSearch.Inverses(
                      shift -> factor::solve, factor.cost().solveWork()));
    }
    Optional<Hessian.SparseForm> form =
        route == Route.INCOMPLETE && Storage.wouldAnalyse(hessian)
            ? hessian.sparse()
            : Optional.empty();
    if (form.isEmpty()) {
      return Optional.of(diagonal().inverses());
    }
    return Optional.of(
        new PreconditionedSearch.Inverses(
            shift -> incomplete(form.get(), shift), 2.0 * form.get().pattern().entries()));
  }

  /** A factor serves until δ has moved far, after which it would do more harm than good. */
  private IncompleteCholesky incomplete(Hessian.SparseForm form, double shift) {
    if (incomplete == null
        || Math.max(shift, incompleteShift) > SHIFT_DRIFT * Math.min(shift, incompleteShift)) {
      incomplete = new IncompleteCholesky(form, shift, meter);
      incompleteShift = shift;
    }
    return incomplete;
  }

  /**
   * Looks for negative curvature in the last Hessian, unless a factorization has seen it all. A few
   * Lanczos iterations from a generic vector find any that is large, and settle the matter where H
   * is well conditioned. If they do not, a factorization does, where that is cheap.
   */
  Optional<double[]> missedCurvature() {
    if (sawAllCurvature) {
      return Optional.empty();
    }
    sawAllCurvature = true;
    Hessian hessian = task().hessian;
    double[] generic = Vectors.genericUnit(dimension());
    double[] product = new double[generic.length];
    hessian.multiply(generic, product);
    double threshold = NEGATIVE * Vectors.norm(product);
    if (!(threshold >= Double.MIN_NORMAL)) {
      return Optional.empty();
    }
    // In this radius the multiplier exceeds −λmin by an eighth of the threshold at most.
    double radius = 10 / threshold;
    StepTarget thorough =
        new TrustRegionTarget(radius, Accuracy.of(UNSEEN / Math.sqrt(generic.length), 0.8, 1));
    double budget =
        Math.max(
            LEAST_PROBES * iterationWork(),
            Math.min(
                Math.max(PROBE_SHARE * total, FactorFirst.CHEAP_WORK / 4),
                MOST_PROBES * iterationWork()));
    Optional<Step> found = lanczos().solveWithin(budget, generic, hessian, thorough);
    if (found.isEmpty() && lanczos().multiplier() > threshold) {
      found =
          lanczos()
              .solveWithin(
                  0,
                  generic,
                  hessian,
                  new TrustRegionTarget(radius, Accuracy.of(Double.MAX_VALUE, 0.8, 1)));
    }
    if (found.isEmpty() && isCheapToFactor()) {
      found =
          factors.unlessRefused(
              () ->
                  isDefinite(hessian, threshold)
                      ? new Step(generic, 0, 0)
                      : factors.direct.solve(generic, hessian, thorough));
    }
    return found.filter(probe -> probe.multiplier() > threshold).map(Step::direction);
  }

  boolean sawAllCurvature() {
    return sawAllCurvature;
  }

  private boolean isDefinite(Hessian hessian, double shift) {
    factors.extended.forget();
    meter.countFactorization();
    return factors.direct.lend(hessian).factor(shift);
  }

  private boolean isCheapToFactor() {
    double cheap = Math.max(FactorFirst.CHEAP_WORK, PROBE_SHARE * total);
    return analysisWork() + assemblyWork() <= cheap
        && factorCost().filter(cost -> directWork(cost) <= cheap).isPresent();
  }

  void close() {
    factors.direct.close();
  }
}

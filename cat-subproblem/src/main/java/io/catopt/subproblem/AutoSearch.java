package io.catopt.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.direct.DirectSearch;
import io.catopt.subproblem.internal.direct.StepSearch;
import io.catopt.subproblem.internal.direct.StepTarget;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.krylov.LanczosSearch;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses between a factorization and Lanczos, from counted and predicted work and never the clock.
 *
 * <p>A factorization sees all of the Hessian's curvature, so it is used whenever it is cheap.
 * Otherwise Lanczos goes first, and gives a subproblem up when it has spent what factoring would
 * take. It is then tried again after 1, 2, 4, … subproblems, since conditioning changes along a
 * run. Even the sparse analysis waits until Lanczos has spent as much as that will cost.
 */
final class AutoSearch implements StepSearch {
  private static final Logger LOG = LoggerFactory.getLogger(AutoSearch.class);

  /** Below this work, about that of a dense order of 250, a subproblem is always factored. */
  private static final double TRIFLING_WORK = 6e5;

  /** Below this work, about that of a dense order of 750, the first subproblems are. */
  private static final double CHEAP_WORK = 1.4e7;

  /** That is when a symmetric start would keep a Krylov space from the way downhill. */
  private static final int EARLY_SUBPROBLEMS = 30;

  /** It is also cheap if it equals no more than this many Lanczos iterations. */
  private static final double CHEAP_ITERATIONS = 30;

  /**
   * What Lanczos saves on easy subproblems it may spend on a hard one, up to this many direct
   * solves.
   */
  private static final double MOST_SAVED = 3;

  /** The work of ordering and analysing, for each entry. */
  private static final double ANALYSIS_WORK = 30;

  private final DirectSearch direct;
  private final Function<Hessian, Storage.Choice> choices;
  private @Nullable LanczosSearch lanczos;
  private Storage.@Nullable Choice choice;
  private double spentBeforeAnalysis;
  private double saved;
  private long subproblems;
  private int directTurns;
  private int pause = 1;
  private boolean refused;

  AutoSearch(WorkMeter meter) {
    this(meter, hessian -> Storage.AUTO.choose(hessian, meter));
  }

  AutoSearch(WorkMeter meter, Function<Hessian, Storage.Choice> choices) {
    this.choices = choices;
    this.direct = new DirectSearch(this::allocate, meter);
  }

  @Override
  public Step solve(double[] gradient, Hessian hessian, StepTarget target) {
    if (choice == null) {
      double analysis =
          Storage.wouldAnalyse(hessian)
              ? ANALYSIS_WORK * hessian.sparse().orElseThrow().entryBound()
              : 0;
      if (analysis
          > 10 * Math.max(CHEAP_WORK, CHEAP_ITERATIONS * LanczosSearch.iterationWork(hessian))) {
        Optional<Step> step =
            lanczos(hessian).solveWithin(analysis - spentBeforeAnalysis, gradient, hessian, target);
        spentBeforeAnalysis += lanczos(hessian).work();
        if (step.isPresent()) {
          return step.get();
        }
      }
      choice = choices.apply(hessian);
    }
    if (refused || !choice.cost().fits()) {
      return lanczos(hessian).solve(gradient, hessian, target);
    }
    double directWork = hessian.assemblyWork() + choice.cost().subproblemWork();
    boolean early = ++subproblems <= EARLY_SUBPROBLEMS;
    boolean cheap =
        (early && directWork <= CHEAP_WORK)
            || directWork <= CHEAP_ITERATIONS * LanczosSearch.iterationWork(hessian)
            || directWork <= TRIFLING_WORK;
    if (!cheap && !direct.holds(gradient, hessian) && directTurns-- <= 0) {
      Optional<Step> step =
          lanczos(hessian).solveWithin(directWork + saved, gradient, hessian, target);
      saved =
          Math.max(
              0, Math.min(saved + directWork - lanczos(hessian).work(), MOST_SAVED * directWork));
      directTurns = step.isPresent() ? 0 : pause;
      pause = step.isPresent() ? Math.max(1, pause / 2) : 2 * pause;
      if (step.isPresent()) {
        return step.get();
      }
      direct.startFrom(lanczos(hessian).multiplier());
    }
    try {
      return direct.solve(gradient, hessian, target);
    } catch (NoRoom e) {
      LOG.debug("Lanczos from now on: {}", e.getMessage());
      refused = true;
      return lanczos(hessian).solve(gradient, hessian, target);
    }
  }

  private LanczosSearch lanczos(Hessian hessian) {
    if (lanczos == null) {
      lanczos = new LanczosSearch(hessian.dimension(), LanczosSearch.DEFAULT_MEMORY);
    }
    return lanczos;
  }

  /** A factor's size is only predicted, so one that was judged to fit may still be refused. */
  private HessianCholesky allocate(Hessian hessian) {
    if (choice == null || !choice.suits().test(hessian)) {
      choice = choices.apply(hessian);
    }
    LOG.debug("factoring, at {}", choice.cost());
    try {
      return choice.factorization().get();
    } catch (InputException | OutOfMemoryError e) {
      throw new NoRoom(e);
    }
  }

  @Override
  public void close() {
    direct.close();
  }

  /** Tells a refused factor from what the Hessian's own code throws. */
  private static final class NoRoom extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoRoom(Throwable cause) {
      super(cause);
    }
  }
}

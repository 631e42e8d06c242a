package io.catopt.subproblem.internal.auto;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.direct.DirectSearch;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.krylov.ExtendedKrylovSearch;
import io.catopt.subproblem.internal.linear.FactorCost;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A session's factorization: costed on first need, and allocated when first used. */
final class Factors {
  /** The work of ordering and analysing, for each entry. */
  private static final double ANALYSIS_WORK = 30;

  final DirectSearch direct;
  final ExtendedKrylovSearch extended;
  private final Function<Hessian, Storage.Choice> choices;
  private Storage.@Nullable Choice choice;
  private boolean refused;

  Factors(WorkMeter meter, Function<Hessian, Storage.Choice> choices) {
    this.choices = choices;
    this.direct = new DirectSearch(this::allocate, meter);
    this.extended = new ExtendedKrylovSearch(direct, meter);
  }

  double analysisWork(Hessian hessian) {
    return choice == null && Storage.wouldAnalyse(hessian)
        ? ANALYSIS_WORK * hessian.sparse().orElseThrow().entryBound()
        : 0;
  }

  Optional<FactorCost> cost(Hessian hessian) {
    if (choice == null) {
      choice = choices.apply(hessian);
    }
    return refused || !choice.cost().fits() ? Optional.empty() : Optional.of(choice.cost());
  }

  /** Returns a search's step, or nothing if the factor that was judged to fit is refused. */
  Optional<Step> unlessRefused(Supplier<Step> search) {
    try {
      return Optional.of(search.get());
    } catch (NoRoom e) {
      LoggerFactory.getLogger(Factors.class).debug("Lanczos from now on: {}", e.getMessage());
      refused = true;
      return Optional.empty();
    }
  }

  private HessianCholesky allocate(Hessian hessian) {
    if (choice == null || !choice.suits().test(hessian)) {
      choice = choices.apply(hessian);
    }
    try {
      return choice.factorization().get();
    } catch (InputException | OutOfMemoryError e) {
      throw new NoRoom(e);
    }
  }

  /** Tells a refused factor from what the Hessian's own code throws. */
  private static final class NoRoom extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoRoom(Throwable cause) {
      super(cause);
    }
  }
}

package io.catopt.subproblem.internal.auto;

import static io.catopt.subproblem.internal.auto.Route.DIAGONAL;
import static io.catopt.subproblem.internal.auto.Route.DIRECT;
import static io.catopt.subproblem.internal.auto.Route.EXTENDED;
import static io.catopt.subproblem.internal.auto.Route.LANCZOS;
import static io.catopt.subproblem.internal.auto.Route.STALE;
import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.subproblem.internal.linear.FactorCost;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The policies alone, on subproblems that are only a list of costs. */
class PolicyTest {
  private static final double ITERATION = 1e5;

  /** Each iterative route succeeds if its budget covers the iterations that it needs. */
  private static final class Costs implements Routes {
    final List<Route> tried = new ArrayList<>();
    final Map<Route, Double> needed = new HashMap<>();
    int dimension = 10_000;
    double factorIterations = 2;
    double spread = 1;
    boolean fits = true;
    boolean analysed;
    boolean stale;
    boolean prefersFactor;
    private double spent;

    Costs needing(Route route, double iterations) {
      needed.put(route, iterations);
      return this;
    }

    List<Route> by(Policy policy) {
      tried.clear();
      assertThat(policy.solve(this))
          .isEqualTo(fits || tried.stream().anyMatch(needed::containsKey));
      return List.copyOf(tried);
    }

    @Override
    public int dimension() {
      return dimension;
    }

    @Override
    public double iterationWork() {
      return ITERATION;
    }

    @Override
    public double assemblyWork() {
      return ITERATION;
    }

    @Override
    public double analysisWork() {
      return analysed ? 0 : 10 * ITERATION;
    }

    @Override
    public Optional<FactorCost> factorCost() {
      analysed = true;
      return fits
          ? Optional.of(new FactorCost(factorIterations * ITERATION, ITERATION, 0))
          : Optional.empty();
    }

    @Override
    public boolean isFactored() {
      return false;
    }

    @Override
    public boolean prefersFactor() {
      return prefersFactor;
    }

    @Override
    public boolean hasStaleFactor() {
      return stale;
    }

    @Override
    public double diagonalSpread() {
      return spread;
    }

    @Override
    public boolean attempt(Route route, double budget) {
      tried.add(route);
      if (route == DIRECT || route == EXTENDED) {
        stale = true;
        return true;
      }
      double work = needed.getOrDefault(route, Double.POSITIVE_INFINITY) * ITERATION;
      spent = Math.min(work, budget);
      return work <= budget && Double.isFinite(work);
    }

    @Override
    public double spent() {
      return spent;
    }
  }

  @Test
  void anEasySubproblemIsNeverAnalysedUnlessTheMethodReliesOnItsSteps() {
    Costs easy = new Costs().needing(LANCZOS, 5);
    assertThat(easy.by(new KrylovFirst())).containsExactly(LANCZOS);
    assertThat(easy.analysed).isFalse();
    assertThat(easy.by(new FactorFirst())).containsExactly(DIRECT);
  }

  @Test
  void aSmallSubproblemIsFactored() {
    Costs small = new Costs().needing(LANCZOS, 1);
    small.dimension = 100;
    assertThat(small.by(new KrylovFirst())).containsExactly(DIRECT);
  }

  @Test
  void lanczosRestsEverLongerWhileItFails() {
    Costs band = new Costs();
    Policy policy = new KrylovFirst();
    assertThat(IntStream.range(0, 20).filter(k -> band.by(policy).contains(LANCZOS)))
        .containsExactly(0, 2, 5, 10, 19);
  }

  @Test
  void aDearFactorIsPutOffByTheDiagonalAndThenReused() {
    Costs dear = new Costs().needing(DIAGONAL, 300).needing(STALE, 10);
    dear.factorIterations = 500;
    dear.spread = 1e4;
    assertThat(dear.by(new KrylovFirst())).containsExactly(LANCZOS, DIAGONAL);
    dear.needing(DIAGONAL, 1e5);
    assertThat(dear.by(new KrylovFirst())).containsExactly(LANCZOS, DIAGONAL, EXTENDED);
    assertThat(dear.by(new KrylovFirst())).containsExactly(LANCZOS, STALE);
  }

  @Test
  void aPreferredFactorGoesFirstUnlessItIsVeryDear() {
    Costs dear = new Costs();
    dear.factorIterations = 100;
    assertThat(dear.by(new FactorFirst())).containsExactly(LANCZOS, DIRECT);
    dear.prefersFactor = true;
    assertThat(dear.by(new FactorFirst())).containsExactly(DIRECT);
    dear.factorIterations = 1000;
    assertThat(dear.by(new FactorFirst())).containsExactly(LANCZOS, DIRECT);
  }

  @Test
  void aFactorThatDoesNotFitIsNeverTried() {
    Costs huge = new Costs();
    huge.fits = false;
    assertThat(huge.by(new KrylovFirst())).containsOnly(LANCZOS);
    assertThat(huge.by(new FactorFirst())).isEmpty();
  }
}

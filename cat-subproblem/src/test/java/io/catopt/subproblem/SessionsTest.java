package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Provider;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver.Session;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.dense.internal.BlasThreads;
import io.catopt.subproblem.internal.auto.AutoSearch;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.linear.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every built-in session, cubic ones too, does over its life. */
class SessionsTest {
  private static final int ORDER = 128;
  private static final String CUBIC = "cubic ";

  static Stream<String> names() {
    return Stream.concat(
        Catalog.load().subproblemSolvers().providers().stream().map(Provider::name),
        Stream.of("auto", "more-sorensen", "lanczos").map(name -> CUBIC + name));
  }

  private static Session open(String name, WorkMeter meter) {
    if (!name.startsWith(CUBIC)) {
      return Catalog.load().subproblemSolvers().create(name).open(ORDER, meter);
    }
    CubicSolver.Session cubic =
        CubicSolver.named(name.substring(CUBIC.length())).open(ORDER, meter);
    return new Session() {
      @Override
      public Step solve(Subproblem subproblem) {
        return cubic.solve(subproblem.gradient(), subproblem.hessian(), 1e-12, 1e-12);
      }

      @Override
      public void close() {
        cubic.close();
      }
    };
  }

  /** Returns a definite matrix that couples each variable with the one so many places on. */
  private static Hessian banded(int distance) {
    SparsePattern.Builder places = SparsePattern.builder(ORDER);
    IntStream.range(distance, ORDER).forEach(i -> places.add(i, i - distance));
    SparsePattern pattern = places.build();
    double[] values = new double[pattern.entries()];
    Arrays.fill(values, -1);
    IntStream.range(0, ORDER).forEach(j -> values[pattern.columnStart(j)] = 4);
    return Hessian.of(pattern, values);
  }

  /** The first subproblem leaves a small shift, at which the second's step overflows. */
  @Test
  void aSearchGoesOnFromAStepThatOverflows() {
    Hessian weak = Hessian.of(new double[][] {{2e-6}, {1e-6, 2e-6}});
    try (Session session =
        Catalog.load().subproblemSolvers().create("more-sorensen").open(2, WorkMeter.none())) {
      session.solve(new Subproblem(new double[] {1, 0}, weak, 1e5, Accuracy.of(1e-3, 0.8, 1)));
      Step step =
          session.solve(
              new Subproblem(new double[] {1e305, 0}, weak, 1, Accuracy.of(1e302, 0.8, 1)));
      assertThat(step.direction()[0]).isBetween(-1.0, -0.8);
    }
  }

  private static Hessian productsOnly() {
    return Hessian.ofProducts(ORDER, banded(3)::multiply);
  }

  private static void assertNewtonStep(Session session, double[] gradient, Hessian hessian) {
    Subproblem subproblem = new Subproblem(gradient, hessian, 100, Accuracy.exact());
    assertThat(subproblem.residual(session.solve(subproblem))).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("names")
  void refusesToSolveOnceClosedAndClosesTwice(String name) {
    for (boolean used : new boolean[] {false, true}) {
      Session session = open(name, WorkMeter.none());
      if (used) {
        assertNewtonStep(session, Vectors.genericUnit(ORDER), productsOnly());
      }
      session.close();
      session.close();
      assertThatIllegalStateException()
          .isThrownBy(() -> assertNewtonStep(session, Vectors.genericUnit(ORDER), productsOnly()))
          .withMessageContaining("closed");
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void noticesAnotherGradientWithTheSameHessian(String name) {
    Hessian hessian = banded(1);
    double[] first = Vectors.genericUnit(ORDER);
    double[] second = Arrays.stream(first).map(g -> -g).toArray();
    try (Session session = open(name, WorkMeter.none())) {
      assertNewtonStep(session, first, hessian);
      assertNewtonStep(session, second, hessian);
      second[5] += 1;
      assertNewtonStep(session, second, hessian);
      double[] equal = second.clone();
      Arrays.fill(second, Double.NaN);
      assertNewtonStep(session, equal, hessian);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void reusesItsFactorForAnEqualGradient(String name) {
    AtomicInteger factorizations = new AtomicInteger();
    Hessian hessian = banded(1);
    try (Session session = open(name, factorizations::incrementAndGet)) {
      assertNewtonStep(session, Vectors.genericUnit(ORDER), hessian);
      factorizations.set(0);
      assertNewtonStep(session, Vectors.genericUnit(ORDER), hessian);
    }
    assertThat(factorizations).hasValue(0);
  }

  @ParameterizedTest
  @MethodSource("names")
  void followsAStructureThatChanges(String name) {
    try (Session session = open(name, WorkMeter.none())) {
      for (Hessian hessian : List.of(banded(1), banded(7), banded(1), productsOnly(), banded(2))) {
        assertNewtonStep(session, Vectors.genericUnit(ORDER), hessian);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void autoTurnsToLanczosWhenItsFactorIsRefused(boolean byTheSystem) {
    AtomicInteger allocations = new AtomicInteger();
    Storage.Choice refused =
        new Storage.Choice(
            Storage.AUTO.choose(banded(1), WorkMeter.none()).cost(),
            hessian -> true,
            () -> {
              allocations.incrementAndGet();
              Memory.requireBuffer(byTheSystem ? 0 : Integer.MAX_VALUE);
              throw new OutOfMemoryError("no native memory");
            });
    try (Session session = AutoSearch.of(WorkMeter.none(), hessian -> refused)) {
      assertNewtonStep(session, Vectors.genericUnit(ORDER), banded(1));
      assertNewtonStep(session, Vectors.genericUnit(ORDER), banded(1));
    }
    assertThat(allocations).hasValue(1);
  }

  private static WorkMeter withThreads(int threads) {
    return new WorkMeter() {
      @Override
      public void countFactorization() {}

      @Override
      public int threads() {
        return threads;
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bisection", "dogleg", "cubic more-sorensen"})
  void theHostsThreadCountReturnsAfterTheLastOfOverlappingSessions(String name) {
    int host = BlasThreads.current();
    Session first = open(name, withThreads(host + 1));
    Session second = open(name, withThreads(host + 2));
    assertNewtonStep(first, Vectors.genericUnit(ORDER), productsOnly());
    assertThat(BlasThreads.current()).isEqualTo(host + 1);
    assertNewtonStep(second, Vectors.genericUnit(ORDER), productsOnly());
    first.close();
    assertThat(BlasThreads.current()).isEqualTo(host + 2);
    second.close();
    assertThat(BlasThreads.current()).isEqualTo(host);
  }

  @Test
  void eigenRestoresTheThreadCountAfterEachDecomposition() {
    int host = BlasThreads.current();
    try (Session session = open("eigen", withThreads(host + 1))) {
      assertNewtonStep(session, Vectors.genericUnit(ORDER), productsOnly());
      assertThat(BlasThreads.current()).isEqualTo(host);
    }
  }

  @Test
  void aThreadCountThatTheHostSetsMeanwhileStays() {
    int before = BlasThreads.current();
    try (Session session = open("auto", withThreads(before + 1))) {
      assertNewtonStep(session, Vectors.genericUnit(ORDER), productsOnly());
      openblas_nolapack.blas_set_num_threads(before + 2);
      assertNewtonStep(session, Vectors.genericUnit(ORDER), productsOnly());
    }
    int after = BlasThreads.current();
    openblas_nolapack.blas_set_num_threads(before);
    assertThat(after).isEqualTo(before + 2);
  }
}

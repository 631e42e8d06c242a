package io.catopt.api.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.RunEnded;
import io.catopt.api.internal.evaluation.Tally;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptionTest {
  private static final int DIMENSION = 40;
  private int calls;

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  private Objective bowl(int call, Runnable event) {
    return Objectives.of(
        DIMENSION,
        x -> {
          if (++calls == call) {
            event.run();
          }
          return Vectors.dot(x, x);
        });
  }

  private static double[] ones() {
    double[] ones = new double[DIMENSION];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static Result assembleOnce(Objective objective) {
    return Run.execute(
        objective,
        ones(),
        Options.defaults(),
        run -> run.hessian().toDense(new double[DIMENSION * DIMENSION]));
  }

  private Result throwing(RuntimeException thrown) {
    calls = 0;
    return assembleOnce(
        bowl(
            9,
            () -> {
              throw thrown;
            }));
  }

  /** The first is in the gradient, and the second in the Hessian. */
  @ParameterizedTest
  @ValueSource(ints = {9, 1200})
  void anInterruptEndsTheDifferencesAtOnce(int call) {
    Result result = assembleOnce(bowl(call, Thread.currentThread()::interrupt));
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(calls).isEqualTo(call);
    assertThat(result.counts().functionEvaluations()).isEqualTo(call);
  }

  @Test
  void aWrappedInterruptCancelsAndIsNotLost() {
    for (RuntimeException thrown :
        new RuntimeException[] {
          new IllegalStateException(new RuntimeException(new InterruptedException())),
          new UncheckedIOException(new InterruptedIOException())
        }) {
      assertThat(throwing(thrown).status()).isEqualTo(Status.CANCELLED);
      assertThat(calls).isEqualTo(9);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void anUndeclaredInterruptedExceptionCancels() {
    Result result = assembleOnce(bowl(9, InterruptionTest::sleepIsInterrupted));
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(Thread.interrupted()).isTrue();
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> void sleepIsInterrupted() throws E {
    throw (E) new InterruptedException();
  }

  @Test
  void aTimeOutInTheFunctionIsAFailure() {
    Result result = throwing(new UncheckedIOException(new SocketTimeoutException()));
    assertThat(result.status()).isEqualTo(Status.EVALUATION_ERROR);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void aTimeLimitEndsTheDifferencesOnlyDuringItsRun() {
    Objective objective = bowl(0, () -> {});
    Tally tally =
        new Tally(
            objective, Options.builder().timeLimit(Duration.ofNanos(1)).build(), System.nanoTime());
    while (tally.interruption() == null) {
      Thread.onSpinWait();
    }
    double[] gradient = new double[DIMENSION];
    assertThatThrownBy(() -> tally.supervise(() -> objective.gradient(ones(), gradient)))
        .isInstanceOfSatisfying(
            RunEnded.class,
            e ->
                assertThat(RunEnded.thrownBy("the gradient", e).ending().status())
                    .isEqualTo(Status.TIME_LIMIT));
    assertThat(calls).isZero();
    objective.gradient(ones(), gradient);
    assertThat(gradient[0]).isBetween(1.999, 2.001);
  }
}

package io.catopt.sif.internal.cards;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FortranTest {
  /** f = 21 x³, by way of most of the language. */
  static final String SAMPLE =
      Sif.oneElement(
          "R|D(0:2)\nI|K",
          "A|K||JET(X, D)\nF|||D(0)\nG|X||D(1)\nH|X|X|D(2)",
          """
          C     A comment
                INTEGER FUNCTION JET(X, D)
                IMPLICIT DOUBLE PRECISION (A-H, O-Z)
                DIMENSION D(3), W(2,3)
                COMMON /SUMS/ TOTAL, N
                PARAMETER (M = 2*3)
                DATA (W(1,J), J=1,3) /1, 3D0, 5/, W(2,1), W(2,2), W(2,3) /3*4./
                CUBE(T) = T*T*T
                CALL ADD(W(1,1),
               &         M)
                DO 10 I = 3, 1, -1
                  IF (I - 2) 1, 2, 3
              1   D(I) = TOTAL * CUBE(X)
                  GO TO 10
              2   D(I) = 3 * TOTAL * X**2  ! a remark
                  GOTO (3, 10), I
              3   D(I) = N * TOTAL * X
             10 CONTINUE
                WRITE (6, 20) X
             20 FORMAT (F8.2)
                JET = 0
                END
                SUBROUTINE ADD(V, M)
                REAL*8 V(*), S
                COMMON /SUMS/ S, K
                S = 0
                K = 0
                DO WHILE (K .LT. M)
                  K = K + 1
                  IF (K .EQ. 1) THEN
                    S = V(K)
                  ELSE IF (K .GT. M) THEN
                    STOP
                  ELSE
                    S = S + V(K)
                  END IF
                END DO
                END
          """);

  private static Problem function(String body) {
    return Sif.read(
        Sif.oneElement(
            "",
            "F|||F(X)\nG|X||0\nH|X|X|0",
            "      FUNCTION F(X)\n"
                + body.lines()
                    .map(line -> line.matches("\\d.*") ? line : "      " + line)
                    .collect(joining("\n"))
                + "\n      END\n"));
  }

  @Test
  void runsTheSampleOnSeveralThreadsAtOnce() {
    Problem problem = Sif.read(SAMPLE);
    assertThat(DerivativeCheck.of(problem.objective(), problem.start()).passed()).isTrue();
    IntStream.range(0, 4)
        .parallel()
        .forEach(
            thread -> {
              Objective objective = problem.objective();
              for (int x = 0; x < 2000; x++) {
                assertThat(objective.value(new double[] {x + thread}))
                    .isEqualTo(21 * Math.pow(x + thread, 3));
              }
            });
  }

  @Test
  void runsARoutineFarBeyondTheSizeOfAMethod() {
    // The loop and both jumps span many methods.
    Problem problem =
        function(
            "F = 0\nDO 2 I = 1, 3\nIF (I .EQ. 2) GOTO 1\n"
                + "F = F + X\n".repeat(9000)
                + "1     F = F + 1\n"
                + "F = F - I\n".repeat(1000)
                + "2     CONTINUE");
    assertThat(Sif.valueAtStart(problem)).isEqualTo(2 * 9000 * 2 + 3 - 6000);
  }

  @Test
  void aReplayedCallIsTheSameAsARealOne() {
    Objective pure = function("F = 0\nDO I = 1, 20000\nF = F + X\nEND DO").objective();
    Objective counting = function("DO I = 1, 20000\nS = S + 1\nEND DO\nF = S").objective();
    int calls = 0;
    for (double x : new double[] {1, 1, 1, 1, 2, 1}) {
      // A higher order makes the objective call the routine again at the same point.
      assertThat(pure.value(new double[] {x})).isEqualTo(20000 * x);
      assertThat(pure.valueAndGradient(new double[] {x}, new double[1])).isEqualTo(20000 * x);
      assertThat(counting.value(new double[] {++calls})).isEqualTo(20000 * calls);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1     GOTO 1 ; loop passes",
        "DIMENSION A(2)/K = X + 1/F = A(K) ; subscript outside",
        "F = G(X) ; G is not an array",
        "CALL SYSTEM(X) ; SYSTEM is not defined in this file",
        "OPEN (1) ; a supported Fortran statement",
        "GOTO 7 ; no statement has the label 7",
        "DO I = 1, 2 ; never closed",
        "STOP ; reached STOP",
        "F = F(X) ; calls itself",
        "DIMENSION A(100000,100000)/A(1,1) = 1 ; limit of 50000000",
        "IMPLICIT NONE/F = Y ; not declared"
      })
  void refusesWhatItCannotRun(String body, String message) {
    assertThatThrownBy(() -> Sif.valueAtStart(function(body.replace('/', '\n'))))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("T.SIF")
        .hasMessageContaining(message);
  }
}

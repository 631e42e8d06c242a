package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Examined.curve;
import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Verdict;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.optimality.OptimalityTest.Finding;
import org.junit.jupiter.api.Test;

class OptimalityTestTest {
  private static final Bounds QUADRANT = Bounds.of(new double[] {0, 0}, new double[] {1, 1});

  /** Returns a² + b² + c·a·b. */
  private static Objective form(double c) {
    return Objectives.of(
        2,
        x -> x[0] * x[0] + x[1] * x[1] + c * x[0] * x[1],
        x -> new double[] {2 * x[0] + c * x[1], 2 * x[1] + c * x[0]},
        x -> new double[][] {{2}, {c, 2}});
  }

  private static Finding atOrigin(Objective objective) {
    return Examined.at(objective, 0, 0).judge(0, 0);
  }

  @Test
  void tellsTheStationaryPointsOfAQuadraticApart() {
    assertThat(atOrigin(form(1)).ending().verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(atOrigin(form(2)).ending().verdict()).isEqualTo(Verdict.FLAT_MINIMISER);
    assertThat(atOrigin(form(3)).ending().verdict()).isEqualTo(Verdict.UNBOUNDED);
  }

  @Test
  void onlyFeasibleDirectionsCount() {
    assertThat(atOrigin(QUADRANT.applyTo(form(3))).ending().verdict()).isEqualTo(Verdict.MINIMISER);
    Finding saddle = atOrigin(QUADRANT.applyTo(form(-3)));
    assertThat(saddle.ending()).isNull();
    assertThat(saddle.step()).containsExactly(1, 1);
  }

  @Test
  void findsALowerPointBesideAnInflectionAndMovesNothing() {
    Objective objective = curve(t -> Math.pow(t, 4) - Math.pow(t, 3));
    Examined point = Examined.at(objective, 0);
    Finding found = point.judge(0);
    assertThat(found.ending()).isNull();
    assertThat(objective.value(found.step())).isNegative().isEqualTo(-found.fall());
    assertThat(point.around().centre().coordinates).containsExactly(0);
  }

  @Test
  void tellsATailFromALevelFloor() {
    Objective tail = Objectives.of(2, x -> 1 + Math.pow(x[0] - 2, 2) + Math.exp(-x[1]));
    Ending asymptote = Examined.at(tail, 2, 50).judge(0, 0).ending();
    assertThat(asymptote.verdict()).isEqualTo(Verdict.ASYMPTOTE);
    assertThat(asymptote.message()).contains("b goes to +infinity").doesNotContain("a goes");
    Objective hinge = curve(t -> 1 + Math.pow(Math.max(0, 20 - t), 2));
    assertThat(Examined.at(hinge, 50).judge(0).ending().verdict())
        .isEqualTo(Verdict.FLAT_MINIMISER);
  }

  @Test
  void aFallWithinTheNoiseIsNoFall() {
    Objective noisy =
        Objectives.of(
            1,
            x -> 1 + Math.pow(x[0] - 3, 2) + 1e-6 * Math.sin(1e17 * x[0]),
            x -> new double[] {2 * (x[0] - 3)},
            x -> new double[][] {{2}});
    assertThat(Examined.at(noisy, 3.0001).judge(0).ending().verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(Examined.at(noisy, 3.1).judge(0).fall()).isBetween(0.009, 0.011);
  }

  @Test
  void aPlateauIsInconclusive() {
    assertThat(Examined.at(curve(t -> 3), 1).judge(1).ending().verdict())
        .isEqualTo(Verdict.INCONCLUSIVE);
  }
}

package io.catopt.experiments.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepStatisticsTest {
  private static final int SWEEPS = 1000;

  @ParameterizedTest
  @CsvSource({"27, 35, 1, 0", "16, 10, 4, 0", "16, 35, 1, 0.03"})
  void equalSettingsSeldomHaveAWinnerAndAPlantedGainIsCovered(
      int settings, int problems, int sizes, double failures) {
    SimulatedSweep sweep = new SimulatedSweep(settings, problems, sizes, failures);
    assertThat(sweep.gains(SWEEPS, 1).filter(gain -> gain.high() < 1).count())
        .isLessThanOrEqualTo(70);
    assertThat(
            sweep
                .gains(SWEEPS, 0.8)
                .filter(gain -> gain.low() <= 0.8 && 0.8 <= gain.high())
                .count())
        .isGreaterThanOrEqualTo(900);
  }

  @Test
  void aRealGainIsFoundWithOrWithoutARaceAndARaceInventsNone() {
    SimulatedSweep sweep = new SimulatedSweep(16, 40, 1, 0);
    assertThat(sweep.gains(200, 0.8).filter(gain -> gain.high() < 1).count()).isGreaterThan(180);
    assertThat(sweep.racedGains(200, 0.8).filter(gain -> gain.high() < 1).count())
        .isGreaterThan(180);
    assertThat(sweep.racedGains(SWEEPS, 1).filter(gain -> gain.high() < 1).count())
        .isLessThanOrEqualTo(70);
  }

  @Test
  void aRaceDoesNotDenyTheGainOfASettingThatItDropped() {
    SimulatedSweep sweep = new SimulatedSweep(64, 67, 1, 0);
    assertThat(
            sweep
                .racedGains(SWEEPS, 0.9)
                .filter(gain -> gain.low() <= 0.9 && 0.9 <= gain.high())
                .count())
        .isGreaterThanOrEqualTo(900);
  }

  @Test
  void aSettingThatSuitsOnlyTheProblemThatChoseItGainsNothing() {
    double[][] logs = {{0, 0, 0}, {-3, 1, 1}, {1, -3, 1}, {1, 1, -3}};
    assertThat(CrossValidation.ratio(logs, new Families(new int[] {0, 1, 2})).value())
        .isCloseTo(Math.E, within(1e-12));
  }

  @Test
  void startsAndSizesAreOneFamilyButSeedsAndFilesAreNot() {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    for (String entry :
        List.of(
            "rosenbrock 2",
            "rosenbrock:n=9 9",
            "rosenbrock:n=9,vary.start=2 9",
            "EIGEN:M=2,N=3 6",
            "EIGEN:M=4,N=5 20",
            "mgh:problem=a,n=3 3",
            "mgh:problem=a,n=4 4",
            "mgh:problem=b,n=4 4",
            "lds:seed=1 5",
            "lds:seed=2 6",
            "own:k=1 7",
            "own:k=2 7")) {
      sizes.put(entry.split(" ", -1)[0], Integer.valueOf(entry.split(" ", -1)[1]));
    }
    List<String> names = Families.names(List.copyOf(sizes.keySet()), sizes::get);
    assertThat(names.stream().map(names::indexOf))
        .containsExactly(0, 0, 0, 3, 3, 5, 5, 7, 8, 9, 10, 11);
  }

  @Test
  void sharesOfAFullGridAreItsSumsOfSquares() {
    List<Integer> first = List.of(0, 0, 1, 1);
    List<Integer> second = List.of(0, 1, 0, 1);
    // Effects of 3, 2 and 1 for the two factors and their pair, of which only the first two are in
    // every problem.
    double[][] logs = new double[4][12];
    for (int s = 0; s < 4; s++) {
      int a = 2 * first.get(s) - 1;
      int b = 2 * second.get(s) - 1;
      Arrays.setAll(logs[s], p -> p + 3 * a + 2 * b + (p == 0 ? 12 * a * b : 0));
    }
    List<Effects.Effect> effects =
        Effects.of(
            logs,
            List.of(new Effects.Factor(first, true), new Effects.Factor(second, false)),
            new Families(IntStream.range(0, 12).toArray()));
    assertThat(effects.stream().mapToDouble(Effects.Effect::share).toArray())
        .containsExactly(new double[] {9 / 14.0, 4 / 14.0, 1 / 14.0}, within(1e-12));
    assertThat(effects).extracting(effect -> effect.p() < 0.05).containsExactly(true, true, false);
  }

  @Test
  void pValuesAreThePairedTestsAndHolms() {
    // Student's sleep data, for which R gives 0.002833.
    double[] one = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2};
    double[] other = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};
    Families each = new Families(IntStream.range(0, 10).toArray());
    assertThat(Significance.p(one, other, each)).isCloseTo(0.002833, within(1e-6));
    assertThat(Significance.p(one, one, each)).isEqualTo(1);
    assertThat(Significance.p(one, other, new Families(new int[10]))).isNaN();
    assertThat(Significance.corrected(new double[] {0.04, 0.01, 0.03}))
        .containsExactly(new double[] {0.06, 0.03, 0.06}, within(1e-12));
  }
}

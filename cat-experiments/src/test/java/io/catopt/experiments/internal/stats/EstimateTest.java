package io.catopt.experiments.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void intervalIsStudentsAndNotOneStandardError() {
    // The logarithms are 0, 1 and 2, and t(0.975, 2) = 4.302653.
    Estimate ratio =
        Estimate.pairedRatio(
            new double[] {5, 7 * Math.E, 2 * Math.E * Math.E}, new double[] {5, 7, 2});
    assertThat(ratio.value()).isCloseTo(Math.E, within(1e-12));
    assertThat(Math.log(ratio.high())).isCloseTo(1 + 4.302653 / Math.sqrt(3), within(1e-6));
    assertThat(Math.log(ratio.low())).isCloseTo(1 - 4.302653 / Math.sqrt(3), within(1e-6));
  }

  @Test
  void tooFewValuesGiveNoInterval() {
    assertThat(Estimate.geometricMean(new double[] {4}).format(1)).isEqualTo("4.0");
    assertThat(Estimate.geometricMean(new double[0]).format(1)).isEqualTo(Numbers.NONE);
  }
}

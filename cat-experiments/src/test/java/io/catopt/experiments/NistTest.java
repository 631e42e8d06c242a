package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.benchmarks.NistBenchmark;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

class NistTest {
  @Test
  @EnabledIfEnvironmentVariable(
      named = "NIST_FITS",
      matches = ".+",
      disabledReason = "set NIST_FITS to the folder that NistBenchmark reads")
  void findsTheCertifiedAnswersInAnyUnits() throws IOException {
    NistBenchmark.Fits fits = NistBenchmark.run(Path.of(System.getenv("NIST_FITS")), 2);
    assertThat(fits.standard()).hasSize(54).allMatch(NistBenchmark.Fit::right);
    assertThat(fits.otherUnits()).hasSize(54).allMatch(NistBenchmark.Fit::right);
    // Lanczos1's residuals are rounding errors, which doubles give to three digits at most.
    assertThat(fits.errorDigits())
        .hasSize(27)
        .allSatisfy(
            (name, digits) ->
                assertThat(digits).as(name).isGreaterThan(name.equals("Lanczos1") ? 2 : 4));
  }
}

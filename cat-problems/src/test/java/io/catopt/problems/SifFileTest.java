package io.catopt.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.api.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SifFileTest {
  @Test
  void findsAFileInAnyLetterCaseOrSuggestsIt(@TempDir Path folder) throws IOException {
    Files.copy(Path.of("../.ci/BOWL.SIF"), folder.resolve("bowl.sif"));
    Problem problem = SifFile.in(folder, "Bowl").load();
    assertThat(problem.objective().value(problem.start())).isEqualTo(10);
    assertThatThrownBy(() -> SifFile.in(folder, "BWOL")).hasMessageContaining("did you mean BOWL");
    assertThatThrownBy(SifFile.in(folder, "bowl").with("M", 4)::load).hasMessageContaining("'M'");
  }
}

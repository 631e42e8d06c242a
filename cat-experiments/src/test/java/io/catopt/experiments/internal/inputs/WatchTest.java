package io.catopt.experiments.internal.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.library.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  @TempDir Path project;

  @Test
  void aFileThatIsDeletedBetweenRunsStillCountsAndAScratchFileDoesNot() throws IOException {
    Path input = Files.writeString(project.resolve("factor.txt"), "8");
    Map<Path, String> read =
        Map.of(input, Checksums.ofBytes(input), project.resolve("scratch"), "a sum");
    Watch watch = new Watch(Plugins.find(List.of()));
    assertThat(watch.opened(List.of(), read).orElseThrow().files())
        .containsOnlyKeys(input.toString());
    Files.delete(input);
    assertThat(watch.opened(List.of(), read).orElseThrow().files())
        .containsOnlyKeys(input.toString());
  }
}

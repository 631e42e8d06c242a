package io.catopt.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
  private static final Manifest EXPERIMENT =
      Manifest.of(Limits.DEFAULT, items("p", "q"), items("s"), List.of(), Map.of());

  @TempDir Path folder;

  private static List<Manifest.Item> items(String... labels) {
    return Stream.of(labels).map(label -> new Manifest.Item(label, Map.of(), Map.of())).toList();
  }

  private static List<RunRecord> run(String problem) {
    RunRecord run = RunRecord.crashed(problem, 2, "s", "línea\nnueva", false);
    return List.of(
        run.with(
            new Freshness(EXPERIMENT, Path.of(""))
                .origin(run.key(), new Recording(false, 0), false)));
  }

  @Test
  void survivesBeingCutAtAnyByteAndNeverHoldsARunTwice() throws IOException {
    try (Store store = new Store(folder, EXPERIMENT)) {
      assertThat(List.of(store.add(run("p")), store.add(run("q")), store.add(run("p"))))
          .containsExactly(1, 1, 0);
    }
    byte[] whole = Files.readAllBytes(folder.resolve("runs.jsonl"));
    for (int length = 0; length < whole.length; length += 7) {
      Files.write(folder.resolve("runs.jsonl"), Arrays.copyOf(whole, length));
      try (Store store = new Store(folder, EXPERIMENT)) {
        assertThat(store.add(run("p")) + store.add(run("q")))
            .isEqualTo(length < whole.length / 2 ? 2 : 1);
      }
      assertThat(folder.resolve("runs.jsonl")).hasBinaryContent(whole);
    }
  }

  @Test
  void passesOverALineWhoseChecksumIsWrong() throws IOException {
    try (Store store = new Store(folder, EXPERIMENT)) {
      store.add(run("p"));
      store.add(run("q"));
    }
    Files.writeString(
        folder.resolve("runs.jsonl"),
        Files.readString(folder.resolve("runs.jsonl"))
            .replaceFirst("\"n\":2", "\"n\":3")
            .replace("\n", "\r\n"));
    assertThat(Results.read(folder).all()).isEqualTo(run("q"));
  }

  @Test
  void refusesASecondWriterAStrangersResultsAndANewerFormat() throws IOException {
    try (Store first = new Store(folder, EXPERIMENT)) {
      assertThatThrownBy(() -> new Store(folder, EXPERIMENT)).hasMessageContaining("in use");
      assertThat(first.add(run("p"))).isEqualTo(1);
    }
    Files.writeString(folder.resolve("experiment.json"), "{\"format\": 3}");
    assertThatThrownBy(() -> Results.read(folder)).hasMessageContaining("format 3");
    Files.delete(folder.resolve("experiment.json"));
    assertThatThrownBy(() -> new Store(folder, EXPERIMENT))
        .hasMessageContaining("settings are unknown");
  }
}

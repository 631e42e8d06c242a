package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's launcher, on a build that only counts how often it runs. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
  private static final String MAVEN =
      """
      echo built >>builds
      sleep 1
      app=cat-experiments/target/launcher/catopt-1/catopt-1/bin
      mkdir -p $app
      echo 'echo ran' >$app/catopt
      """;

  @TempDir Path root;

  @BeforeEach
  void makeACheckout() throws IOException {
    Files.copy(Path.of("../catopt"), root.resolve("catopt"));
    Files.createDirectories(root.resolve("tools"));
    tool("mvn", MAVEN);
    tool("ln", "exit 1");
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.writeString(root.resolve("tools").resolve(name), "#!/bin/sh\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Process launch(int patience) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", root.resolve("catopt").toString());
    builder.environment().merge("PATH", root.resolve("tools") + ":", (path, tools) -> tools + path);
    builder.environment().put("CATOPT_BUILD_PATIENCE", Integer.toString(patience));
    return builder.redirectErrorStream(true).start();
  }

  private static String outputOf(Process process) throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("it ended").isTrue();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void severalAtOnceBuildOnceWithoutLinks() throws IOException, InterruptedException {
    for (Process process : List.of(launch(120), launch(120), launch(120))) {
      assertThat(outputOf(process)).contains("ran");
    }
    assertThat(root.resolve("builds")).hasContent("built");
  }

  @Test
  void anotherNodesLockStandsWhileItBeats() throws IOException, InterruptedException {
    Path beat =
        Files.createDirectories(root.resolve("target/launcher-state/building")).resolve("beat");
    Files.writeString(beat, "another-node 99999999 0\n");
    Process waiting = launch(2);
    for (int count = 1; count <= 14; count++) {
      Files.writeString(beat, "another-node 99999999 " + count + "\n");
      Thread.sleep(250);
    }
    assertThat(root.resolve("builds")).doesNotExist();
    assertThat(outputOf(waiting)).contains("ran");
  }

  @Test
  void aLockThatCannotBeMadeIsAnError() throws IOException, InterruptedException {
    Files.writeString(
        Files.createDirectories(root.resolve("target/launcher-state")).resolve("building"), "");
    assertThat(outputOf(launch(120))).contains("cannot write to");
  }
}

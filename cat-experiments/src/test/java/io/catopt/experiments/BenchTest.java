package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.experiments.internal.worker.WorkerSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
  @TempDir Path temp;

  private Folder folder(String name) {
    return new Folder(temp.resolve(name));
  }

  @Test
  void sweepsEachSolverThatHasTheKeysAndSkipsInadmissiblePoints() throws IOException {
    Folder folder = folder("a");
    Invocation run =
        folder
            .bench(
                "--problem rosenbrock:n=2..3 --solver cat --solver arc --sweep θ=0.10,0.5 --sweep"
                    + " beta=0.1,0.9 --no-report")
            .assertDone();
    assertThat(folder.column("solver").subList(0, 4))
        .containsExactly(
            "cat:theta=0.1,beta=0.1", "cat:theta=0.1,beta=0.9", "cat:theta=0.5,beta=0.1", "arc");
    assertThat(folder.column("problem")).hasSize(8).endsWith("rosenbrock:n=3");
    assertThat(run.err()).contains("Skipping cat:theta=0.5,beta=0.9", "+ gamma1 < 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--solver cat --sweep thetta=0,1 | did you mean theta",
        "--sweep theta=0,2 | 0 <= theta < 1",
        "--sweep theta | key=value,value",
        "--solver cat:theta=0 --sweep theta=0.1 | give it once",
        "--solver cat:beta=0.99 | + gamma1 < 1",
        "--sweep subproblem=auto,eigan | did you mean eigen",
        "--problem lds:seed=5..1 | must ascend",
        "--problem lds:seed=1..2000000000 | limit on runs is 1,000,000",
        "--problem rosenbrock:vary.nois=1 | did you mean noise",
        "--redo stael | did you mean stale",
        "--suite papr | did you mean paper",
        "--problem completion:data=absent.csv | no file",
        "--problem completion:observed=1e-9 | no cell is observed",
        "--jobs 0 | at least 1",
        "--shard 3/2 | I/N",
        "--plugins absent.jar | does not exist"
      })
  void validatesEverythingBeforeTheFirstRun(String options, String message) {
    folder("a").bench("--problem rosenbrock " + options).assertRefused(message);
    assertThat(temp.resolve("a")).doesNotExist();
  }

  @Test
  void anExperimentFileMeansWhatItsFlagsMean() throws IOException {
    Folder flags = folder("flags");
    flags
        .bench(
            "--problem rosenbrock:n=2..3 --solver cat --sweep omega=2,8 --sweep"
                + " subproblem=auto,bisection --tol 1e-7 --max-iter 50 --no-report --jobs 1")
        .assertDone();
    Path toml =
        Files.writeString(
            temp.resolve("e.TOML"),
            """
            \uFEFFProblems = ["rosenbrock:n=2..3"]
            solver = "cat"
            TOL = 1e-7
            max_iter = 1000
            [sweep]
            omega = [2.0, 8]
            subproblem = ["auto", "bisection"]
            """
                .replace("\n", "\r\n"));
    Path yaml =
        Files.writeString(
            temp.resolve("e.yml"),
            """
            problem: rosenbrock:n=2..3
            solvers: [cat]
            tol: 1.0e-7
            max-iter: 50
            sweep:
              - omega=2;8
              - subproblem: [auto, bisection]
            out: yaml
            """,
            StandardCharsets.UTF_16);
    folder("toml").bench("--max-iter 50 --no-report", toml).assertDone();
    Invocation.of("bench", yaml, "--no-report", "--jobs", 3).assertDone();
    assertThat(folder("toml").rowsWithoutTimes())
        .hasSize(8)
        .isEqualTo(flags.rowsWithoutTimes())
        .isEqualTo(folder("yaml").rowsWithoutTimes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "e.toml | sovler = 1 | did you mean solver",
        "e.toml | tol = = | line 1",
        "e.toml | solvers = [“cat”] | curly quotation marks",
        "e.toml | report.lable = 1 | did you mean label",
        "e.yaml | tol: tiny | key 'tol'",
        "e.yaml | format: 2 | format 1",
        "e.json | {} | .toml",
        "e.yaml | '#' | no keys"
      })
  void explainsABadExperimentFile(String name, String text, String message) throws IOException {
    folder("a").bench("", Files.writeString(temp.resolve(name), text)).assertRefused(name, message);
  }

  @Test
  void addsOnlyNewPairsAndNeverMixesSettings() throws IOException {
    Folder folder = folder("a");
    Path data = Files.writeString(temp.resolve("d.csv"), "1,2\n3,5\n");
    String completion = "--problem=completion:rank=1,observed=1,data=" + data;
    folder.bench("--solver cat --no-report", completion).assertDone();
    String first = Files.readString(folder.journal());
    assertThat(
            folder
                .bench("--solver cat --solver arc --problem rosenbrock --no-report", completion)
                .assertDone()
                .err())
        .contains("3 runs to do");
    assertThat(Files.readString(folder.journal())).startsWith(first).hasLineCount(4);

    folder
        .bench("--solver cat --tol 1e-3", completion)
        .assertRefused("--tol was 0.00001 and is now 0.001");
    Files.writeString(data, "1,2\n3,6\n");
    folder.bench("--solver cat", completion).assertRefused("its data has changed", "--redo stale");
    assertThat(folder.rows()).hasSize(4);
  }

  @Test
  void aPlugInThatBreaksDownCostsOnlyItsOwnRun() throws IOException {
    Folder folder = folder("a");
    Path plugin = TestPlugins.install(temp, TestPlugins.Faulty.class);
    Invocation run =
        folder
            .bench(
                "--problem rosenbrock:n=2..4 --solver faulty --sweep fault=throw,exit,hang,memory"
                    + " --patience 2 --no-report --plugins",
                plugin)
            .assertDone();
    assertThat(folder.column("status")).hasSize(12).filteredOn("crashed"::equals).hasSize(4);
    assertThat(folder.column("message").subList(4, 8))
        .zipSatisfy(
            List.of("no licence", "code 7", "hung", "OutOfMemoryError"),
            (message, cause) -> assertThat(message).contains(cause));
    assertThat(run.out()).doesNotContain("chatter");
  }

  @Test
  void explainsABrokenOrClashingPlugIn() throws IOException {
    Invocation.of("list", "--plugins", Files.writeString(temp.resolve("bad.jar"), "PK"))
        .assertRefused("bad.jar is not a readable jar");
    Invocation.of("list", "--plugins", Files.createDirectory(temp.resolve("empty")))
        .assertRefused("provides nothing");
    Invocation.of("list", "--plugins", TestPlugins.install(temp, TestPlugins.Twin.class))
        .assertRefused("two solvers are named 'CAT'");
    Invocation.of("list", "--plugins", TestPlugins.install(temp, Folder.class))
        .assertRefused("cannot be loaded", Folder.class.getName());
  }

  @Test
  void killedThreeTimesAndResumedItGivesTheSameRows() throws IOException, InterruptedException {
    String options =
        "--problem rosenbrock:n=2..40 --solver faulty --solver cat2 --no-report --plugins";
    Path plugin = TestPlugins.install(temp, TestPlugins.Faulty.class);
    Folder killed = folder("killed");
    for (int round = 1; round <= 3; round++) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  WorkerSettings.java(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  Main.class.getName()));
      command.addAll(killed.arguments(options, plugin, "--jobs", 1));
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(temp.resolve("log").toFile())
              .start();
      for (long target = killed.storedRuns() + 6;
          killed.storedRuns() < target && process.isAlive(); ) {
        Thread.sleep(5);
      }
      List<ProcessHandle> workers = process.descendants().toList();
      if (round == 2) {
        process.destroy();
      } else {
        process.destroyForcibly();
      }
      process.waitFor();
      assertThat(workers)
          .isNotEmpty()
          .allSatisfy(worker -> assertThat(worker.onExit()).succeedsWithin(Duration.ofSeconds(60)));
      Files.writeString(
          killed.journal(), "{\"crc32\":\"00000000\",\"run\":{\"probl", StandardOpenOption.APPEND);
    }
    assertThat(killed.storedRuns()).isBetween(18L, 77L);
    killed.bench(options, plugin).assertDone();
    folder("whole").bench(options, plugin).assertDone();
    assertThat(killed.storedRuns()).isEqualTo(78);
    assertThat(killed.rowsWithoutTimes()).isEqualTo(folder("whole").rowsWithoutTimes());
  }

  @Test
  void threeShardsMergedEqualOneRun() throws IOException {
    String options = "--problem rosenbrock:n=2..5 --solver cat --solver arc --no-report";
    folder("whole").bench(options).assertDone();
    for (int shard = 1; shard <= 3; shard++) {
      folder("s" + shard).bench(options + " --shard " + shard + "/3").assertDone();
    }
    folder("other").bench(options + " --tol 1 --shard 2/3").assertDone();
    Function<String, Invocation> merge =
        names ->
            Invocation.of(
                Stream.concat(
                        Stream.of("merge", "--out", temp.resolve("merged")),
                        Stream.of(names.split(" ", -1)).map(temp::resolve))
                    .toArray());
    merge.apply("s2").assertRefused("missing shards: 1/3, 3/3");
    merge.apply("s1 other s3").assertRefused("different experiments", "--tol");
    merge.apply("s3 s1 s2").assertDone();
    assertThat(folder("merged").rowsWithoutTimes()).isEqualTo(folder("whole").rowsWithoutTimes());
    Files.write(folder("s1").journal(), Files.readAllLines(folder("s1").journal()).subList(0, 1));
    merge.apply("s1 s2 s3").assertRefused("shard 1/3", "lacks 2 runs");
  }
}

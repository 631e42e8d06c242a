package io.catopt.experiments;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Registry;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.problems.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples, races, ablations, variations and certificates. */
class DesignsTest {
  private static final String FEW =
      "--problem rosenbrock --problem mgh:problem=beale --problem mgh:problem=wood --no-report ";

  @TempDir Path temp;

  private Folder folder(String name) {
    return new Folder(temp.resolve(name));
  }

  private static List<String> solvers(Folder folder) throws IOException {
    return folder.column("solver").stream().distinct().toList();
  }

  @Test
  void aSampleFillsEachRangeEvenlyAndALargerOneReusesItsRuns() throws IOException {
    Folder folder = folder("a");
    String options = FEW + "--solver cat --sweep θ=0:0.8 --sweep omega=2:512 --sample ";
    assertThat(folder.bench(options + 8).assertDone().out())
        .contains("the best of 8 settings of θ and ω", "of the defaults");
    List<String> solvers = solvers(folder);
    assertThat(solvers).hasSize(9).startsWith("cat");
    BiFunction<String, DoubleUnaryOperator, List<Integer>> cells =
        (key, place) ->
            solvers.stream()
                .skip(1)
                .map(
                    solver ->
                        (int)
                            place.applyAsDouble(
                                Double.parseDouble(Spec.parse(solver).values().get(key))))
                .sorted()
                .toList();
    assertThat(cells.apply("theta", theta -> 10 * theta)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(cells.apply("omega", omega -> Math.log(omega / 2) / Math.log(2)))
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(folder.bench(options + 16).assertDone().err()).contains("24 runs to do");
    Folder whole = folder("b");
    whole.bench(FEW + "--solver lbfgs --sweep memory=1:4 --sample 8").assertDone();
    assertThat(solvers(whole))
        .containsExactlyInAnyOrder(
            "lbfgs", "lbfgs:memory=1", "lbfgs:memory=2", "lbfgs:memory=3", "lbfgs:memory=4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--sweep omega=2:8 | --sample 32",
        "--sweep omega=2,8 --sample 4 | needs a range",
        "--sweep omega=8:2 --sample 4 | must ascend",
        "--sweep theta=0:0.5:log --sample 4 | be positive",
        "--sweep theta=0:5 --sample 4 | theta over 0:5",
        "--sweep omega=2:8 --sample 0 | at least 1",
        "--race | needs settings",
        "--sweep omega=2,8 --race --shard 1/2 | cannot be split into shards",
        "--sweep omega=2,8 --race --master local | sent to Spark",
        "--ablate cat arc | cannot be written in the same parameters",
        "--ablate cat cat:theta=0.1 | nothing to ablate",
        "--vary nois=0,1e-3 | did you mean noise",
        "--vary noise=0,2 | out of range",
        "--min-time -1 | --min-time"
      })
  void aBadDesignIsRefusedBeforeAnythingIsWritten(String options, String message) {
    folder("a").bench(options).assertRefused(message);
    assertThat(folder("a").path()).doesNotExist();
  }

  @Test
  void aRaceSparesBeatenSettingsResumesAndComparesOnlyOnTheSameProblems() throws IOException {
    String options = "--solver cat --sweep omega=1.26,1.3,1.35,4,8 --max-iter 300 --no-report";
    Folder raced = folder("raced");
    String printed = raced.bench(options + " --race").assertDone().out();
    List<Map<String, String>> rows = raced.rowsWithoutTimes();
    Map<String, Long> runs =
        rows.stream().collect(groupingBy(row -> row.get("solver"), counting()));
    assertThat(runs).containsEntry("cat:omega=8", 35L).hasSize(5);
    assertThat(runs.get("cat:omega=1.26")).isBetween(10L, 20L);
    assertThat(printed)
        .contains(
            "means, over 35 problems",
            "Cross-validated",
            "and took " + rows.size() + " of the sweep's 175 runs")
        .doesNotContain("\ncat:omega=1.26 ");

    Files.write(raced.journal(), Files.readAllLines(raced.journal()).subList(0, 53));
    raced.bench(options + " --race").assertDone();
    assertThat(raced.rowsWithoutTimes()).isEqualTo(rows);
    raced.bench(options + " --race").assertDone();
    assertThat(raced.storedRuns()).isEqualTo(rows.size());

    assertThat(
            Invocation.of(
                    "report",
                    raced.path(),
                    "--cost",
                    "iterations",
                    "--solver",
                    "cat:omega=1.26",
                    "--solver",
                    "cat:omega=8")
                .assertDone()
                .out())
        .contains("over the " + runs.get("cat:omega=1.26") + " problems that every solver has run");
    assertThat(raced.bench(options).assertDone().out()).doesNotContain("A race");
    assertThat(raced.rowsWithoutTimes()).hasSize(175).containsAll(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat",
        "cat:omega=3,theta=0.3,subproblem=bisection",
        "cat:radius=classical,ratio=classical,improve=extend"
      })
  void catTakesTheSameStepsInTheParametersOfCat2(String spec) {
    Registry<Solver> solvers = Catalog.load().solvers();
    Spec restated =
        ((SolverProvider) solvers.provider("cat2"))
            .restate(solvers.resolve(Spec.parse(spec)))
            .orElseThrow();
    for (Spec name :
        Stream.concat(
                Suite.named("mgh").problems().stream(), Stream.of(Spec.parse("rosenbrock:n=120")))
            .toList()) {
      Problem problem = Catalog.load().problems().create(name);
      Options options = Options.builder().tolerance(1e-5).maxIterations(100).build();
      assertThat(solvers.create(restated).minimize(problem, options).point())
          .as("%s", name)
          .isEqualTo(solvers.create(spec).minimize(problem, options).point());
    }
  }

  @Test
  void anAblationAddsAndRemovesEachDifferenceAlone() throws IOException {
    Folder folder = folder("a");
    folder
        .bench(
            FEW
                + "--ablate cat:omega=2"
                + " cat:theta=0,subproblem=lanczos,subproblem.preconditioner=diagonal")
        .assertDone();
    String lanczos = "subproblem=lanczos,subproblem.preconditioner=diagonal";
    assertThat(solvers(folder))
        .containsExactlyInAnyOrder(
            "cat:omega=2",
            "cat:theta=0," + lanczos,
            "cat:omega=2,theta=0",
            "cat:" + lanczos,
            "cat",
            "cat:theta=0," + lanczos + ",omega=2",
            "cat:omega=2," + lanczos,
            "cat:theta=0");
    Invocation.of("report", folder.path(), "--cost", "iterations").assertDone();
    assertThat(folder.text("tables/ablation-1.md"))
        .contains("| ω: 2 → 8 | " + ratio(folder, "cat", "cat:omega=2") + " ");
    assertThat(folder.path().resolve("figures/ablation-1.pdf")).exists();
    assertThat(folder("b").bench(FEW + "--ablate cat cat2").assertDone().out())
        .contains("17 differences", "improve: none → extend", "cat + improve")
        .doesNotContain("lacks a difference");
  }

  private static String ratio(Folder folder, String solver, String other) throws IOException {
    double product = 1;
    for (Map<String, String> row : folder.rows()) {
      double iterations = Double.parseDouble(row.get("iterations"));
      product *=
          row.get("solver").equals(solver)
              ? iterations
              : row.get("solver").equals(other) ? 1 / iterations : 1;
    }
    return Numbers.fixed(Math.cbrt(product), 2);
  }

  @Test
  void variationsAreAnAxisAndNotMoreProblems() throws IOException {
    Folder folder = folder("a");
    String printed =
        folder
            .bench(FEW + "--solver cat --vary units=0,3 --vary rotate=false,true --starts 2")
            .assertDone()
            .out();
    assertThat(folder.column("problem"))
        .hasSize(24)
        .contains("rosenbrock:vary.units=3,vary.rotate=true,vary.start=2");
    double[] counts =
        folder.rows().stream()
            .filter(row -> row.get("problem").contains("units=0"))
            .mapToDouble(row -> Double.parseDouble(row.get("iterations")))
            .toArray();
    assertThat(printed)
        .contains("3 problems (24 variants)", "against rotate")
        .containsPattern(
            "units = 0 .*\\Rcat +" + Numbers.fixed(Estimate.geometricMeanOf(counts), 1) + " ");
  }

  @Test
  void aCertifiedBenchmarkCountsTheStepsThatSolveDoesAndChangesNoRun() throws IOException {
    Folder folder = folder("a");
    String options =
        "--problem rosenbrock --no-report --solver cat:allow-uncertified=true --sweep"
            + " subproblem=eigen,steihaug";
    folder.bench(options).assertDone();
    List<Map<String, String>> plain = folder.rowsWithoutTimes();
    Invocation certified = folder.bench(options + " --certify").assertDone();
    assertThat(certified.err()).contains("2 runs to do", "not certified");
    JsonNode own =
        Invocation.of(
                "solve",
                "rosenbrock",
                "--solver",
                "cat:allow-uncertified=true,subproblem=steihaug",
                "--tol",
                1e-5,
                "--certify",
                "--json")
            .json()
            .get("certificate");
    assertThat(own.get("violations").asInt()).isPositive();
    assertThat(certified.out())
        .containsPattern("eigen in cat +0 +\\d+ +0 of 1 +0 +0 +0 +0")
        .containsPattern(
            "steihaug in cat +"
                + own.get("violations")
                + " +"
                + own.get("steps")
                + " +1 of 1 +\\d+, by "
                + Numbers.significant(-own.get("worst_margins").get("6a").asDouble(), 2));
    for (int k = 0; k < plain.size(); k++) {
      assertThat(folder.rows().get(k)).containsAllEntriesOf(plain.get(k));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "e.toml | sample = 2/certify = true/ablate = ['cat', 'cat:beta=0.2,r1=2']/[sweep]/omega ="
            + " '2:32'/[vary]/noise = [0, 1e-9]",
        "e.yaml | sample: 2/certify: true/ablate: [cat, 'cat:beta=0.2,r1=2']/sweep:/  omega:"
            + " 2:32/vary:/  noise: [0, 1.0e-9]"
      })
  void aFileAndItsShardsGiveWhatTheFlagsDo(String name, String lines) throws IOException {
    Folder flags = folder("flags");
    flags
        .bench(
            FEW
                + "--sample 2 --certify --ablate cat cat:beta=0.2,r1=2 --sweep omega=2:32 --vary"
                + " noise=0,1e-9")
        .assertDone();
    Path file = Files.writeString(temp.resolve(name), lines.replace('/', '\n'));
    folder("1").bench(FEW + "--shard 1/2", file).assertDone();
    folder("2").bench(FEW + "--shard 2/2", file).assertDone();
    assertThat(
            Invocation.of(
                    "merge", folder("1").path(), folder("2").path(), "--out", folder("all").path())
                .assertDone()
                .out())
        .contains("Cross-validated", "2 differences", "against noise", "auto in cat")
        .doesNotContain("Stale");
    assertThat(folder("all").rowsWithoutTimes()).hasSize(36).isEqualTo(flags.rowsWithoutTimes());
  }
}

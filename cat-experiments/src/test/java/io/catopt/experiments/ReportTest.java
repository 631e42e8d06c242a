package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  @TempDir static Path temp;
  private static Folder folder;

  @BeforeAll
  static void bench() throws IOException {
    folder = new Folder(temp.resolve("results"));
    folder
        .bench(
            "--problem rosenbrock:n=2..3 --problem rosenbrock:n=12 --problem hard --solver cat"
                + " --sweep theta=0,0.1 --sweep omega=2,8 --traces --max-iter 100 --solver",
            TestPlugins.AWKWARD_NAME,
            "--plugins",
            TestPlugins.install(temp, TestPlugins.Awkward.class))
        .assertDone();
  }

  @Test
  void writesEveryKindOfFigureAndKeepsNamesAsText() throws IOException {
    for (String figure :
        List.of(
            "profile-iterations",
            "solved-seconds",
            "sweep-1-map-1",
            "sweep-1-curve-2",
            "convergence-1")) {
      assertThat(folder.text("figures/" + figure + ".svg")).contains("<svg").doesNotContain("<b>");
      assertThat(
              javax.imageio.ImageIO.read(
                      folder.path().resolve("figures/" + figure + ".png").toFile())
                  .getWidth())
          .isEqualTo(1440);
    }
    assertThat(folder.text("report.html")).contains("&lt;b&gt;50%").doesNotContain("<b>", "http");
    assertThat(folder.text("tables/summary.tex"))
        .contains(
            "\\toprule",
            "=\\textless{}b\\textgreater{}50\\%\\_\\&\\$\\textbar{}\\textbackslash{}x & 4 & ");
    assertThat(folder.text("tables/summary.md")).contains("| =&lt;b>50%\\_&amp;\\$\\|\\\\x | 4 | ");
    assertThat(folder.column("solver")).contains("'" + TestPlugins.AWKWARD_NAME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        problem,solver,status,iterations,seconds
        hard,peer,converged,4,0.5
        rosenbrock:n=2,peer,failed,,
        OTHER,peer,converged,1,1
        """,
        """
        \uFEFFPeers\r
        \r
        Solver;Problem;STATUS;Seconds;Iterations;Remark\r
        peer;HARD;Converged;0,5;4;a\r
        PEER;rosenbrock:n=2;not run;;;\r
        peer;OTHER;converged;1;1;\r
        """
      })
  void includesOutsideResultsHoweverTheyWereSaved(String text) throws IOException {
    Invocation.of(
            "report",
            folder.path(),
            "--include",
            Files.writeString(temp.resolve("peers.csv"), text))
        .assertDone();
    // 4 and a failure at 100: the median, the geometric mean, and √(14 × 110) − 10.
    assertThat(folder.text("tables/iterations.md")).contains("| peer | 52.0 | 20.0 ", " | 29.2 | ");
    assertThat(folder.text("report.html")).contains("2 of the 3 rows of peers.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "problem,solver,status,iteration/hard,p,converged,1 | did you mean iterations",
        "problem,solver,status/hard,p,convergd | row 2, column 3",
        "problem,solver,status,iterations/hard,p,converged,1.5 | not a count",
        "problem,solver/hard,p | no column 'status'",
        "problem,solver,status/X,p,failed | none of its problems"
      })
  void explainsBadOutsideResults(String rows, String message) throws IOException {
    Invocation.of(
            "report",
            folder.path(),
            "--include",
            Files.writeString(temp.resolve("bad.csv"), rows.replace('/', '\n')))
        .assertRefused(message);
  }

  @Test
  void aFolderOfFormatOneOpensWhole(@TempDir Path copy) throws IOException {
    for (String file : List.of("experiment.json", "runs.jsonl")) {
      Files.copy(Path.of("src/test/resources/format-1", file), copy.resolve(file));
    }
    Invocation.of("report", copy).assertDone();
    assertThat(new Folder(copy).column("iterations")).containsExactly("40", "40");
    assertThat(copy.resolve("figures/convergence-1.svg")).exists();
    assertThat(copy.resolve("figures/sweep-1-curve-1.svg")).exists();
  }

  @Test
  void pageDrawsAndSortsInABrowser() throws IOException, InterruptedException {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(bin -> Stream.of("chromium", "google-chrome").map(name -> Path.of(bin, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "Chromium is not on the PATH");
    String probe =
        """
        <script>addEventListener("load", () => {
          const table = document.getElementById("table-problems");
          const sizes = () => Array.from(table.tBodies[0].rows, row => row.cells[2].textContent).join(" ");
          const seen = [1, 2].map(() => (table.querySelectorAll("th button")[2].click(), sizes()));
          document.title = seen.join(" / ") + "; drawn " + Array.from(document.images).every(image => image.naturalWidth > 0) + "; bold " + document.querySelectorAll("b").length;
        });</script></body>\
        """;
    Path page =
        Files.writeString(
            temp.resolve("probe.html"), folder.text("report.html").replace("</body>", probe));
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir="
                    + Files.createTempDirectory(Path.of("target"), "browser").toAbsolutePath(),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Process process =
        new ProcessBuilder(command)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .redirectOutput(temp.resolve("dom").toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(temp.resolve("dom")))
        .contains("<title>2 2 3 12 / 12 3 2 2; drawn true; bold 0</title>");
  }
}

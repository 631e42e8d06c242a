package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.provider.Catalog;
import io.catopt.experiments.internal.bench.Revision;
import io.catopt.experiments.internal.bench.Workbench;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.reproduce.CutestReproduction;
import io.catopt.experiments.internal.reproduce.Reproducer;
import io.catopt.experiments.internal.reproduce.ScalingReproduction;
import io.catopt.experiments.internal.worker.WorkerSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages that a co-author can use as they are. */
class PagesTest {
  @TempDir static Path temp;
  private static Folder sweep;

  @BeforeAll
  static void bench() {
    sweep = new Folder(temp.resolve("sweep"));
    sweep
        .bench(
            "--solver cat --sweep theta=0,0.1,0.3 --sweep beta=0.01,0.1,0.3 --sweep omega=2,8,16"
                + " --max-iter 200")
        .assertDone();
  }

  @Test
  void aSweepIsTwoPagesAndAnAppendixInGreekAndOneTypeface()
      throws IOException, InterruptedException {
    assertThat(Programs.latex(sweep.path(), "report")).doesNotContain("Overfull");
    try (PDDocument document = Loader.loadPDF(sweep.path().resolve("report.pdf").toFile())) {
      PDFTextStripper text = new PDFTextStripper();
      assertThat(text.getText(document))
          .containsSubsequence("Cross-validated", "θ = 0, β = 0.3, ω = 2")
          .doesNotContain("theta", "omega");
      text.setEndPage(3);
      assertThat(text.getText(document)).contains("Appendix");
      assertThat(document.getNumberOfPages()).isLessThanOrEqualTo(10);
    }
    assertThat(sweep.text("report.tex")).doesNotContain("includegraphics");
  }

  @Test
  void aHeatMapHasOneNumberInEachLineOfACell() throws IOException {
    assertThat(sweep.text("figures/sweep-1-map-1.svg"))
        .containsPattern(">\\d+\\.\\d</text")
        .containsPattern(">\\d failed</text")
        .doesNotContain("×");
  }

  @Test
  void legendEntriesKeepApartInAWiderFont() throws IOException, InterruptedException {
    String svg =
        sweep
            .text("figures/sweep-1-curve-1.svg")
            .replaceAll("font-family=\"[^\"]*\"", "font-family=\"monospace\"");
    String probe =
        """
        const [a, b] = Array.from(document.querySelectorAll("text")).filter(text => text.textContent.startsWith("others")).map(text => text.getBoundingClientRect());
        document.title = "apart " + (a.right + 30 < b.left);
        """;
    assertThat(
            Programs.browse(
                temp,
                "<body>" + svg.substring(svg.indexOf("<svg")).replaceFirst("(?s)$", "</body>"),
                probe))
        .contains("<title>apart true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sweep-1-leaders", "summary"})
  void aPhoneShowsTheMainCostWithoutScrolling(String table)
      throws IOException, InterruptedException {
    String probe =
        """
        const page = document.querySelector("iframe").contentDocument;
        page.querySelectorAll("details").forEach(part => part.open = true);
        const cost = Array.from(page.querySelectorAll("#table-TABLE th")).find(cell => cell.textContent === "iterations");
        document.title = "seen " + (cost.getBoundingClientRect().right <= 360);
        """;
    String framed =
        "<body><iframe width=375 srcdoc=\""
            + sweep
                .text("report.html")
                .replace("&", "&amp;")
                .replace("\"", "&quot;")
                .replace("<", "&lt;")
            + "\"></iframe></body>";
    assertThat(Programs.browse(temp, framed, probe.replace("TABLE", table)))
        .contains("<title>seen true");
  }

  @Test
  void theUsersOwnSolverLeadsTheFindingEvenIfItLoses() throws IOException {
    Path plugin = TestPlugins.install(temp, TestPlugins.Awkward.class);
    String printed =
        new Folder(temp.resolve("own"))
            .bench(
                "--max-iter 200 --no-report --solver arc --solver cat2 --solver",
                TestPlugins.AWKWARD_NAME,
                "--plugins",
                plugin)
            .assertDone()
            .out();
    assertThat(printed.lines().filter(line -> line.startsWith("On 35 problems")).toList())
        .satisfiesExactly(
            first ->
                assertThat(first)
                    .contains(TestPlugins.AWKWARD_NAME + " solves", "times the cost of arc"),
            second -> assertThat(second).contains("cat2 is cheapest"));
  }

  @Test
  void aReproductionOpensWithItsVerdictsAndWithWhatWasLeftOut() throws IOException {
    Path out = temp.resolve("paper");

    Library library = new Library(Catalog.load(), null);
    Terminal terminal =
        new Terminal(
            new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false);
    try (Workbench workbench =
        new Workbench(
            terminal,
            library,
            new WorkerSettings(new Plugins(List.of()), 1, 600),
            2,
            Optional.empty())) {
      new Reproducer(
              terminal,
              List.of(new CutestReproduction(), new ScalingReproduction()),
              List.of(),
              Optional.empty(),
              out,
              limits -> limits,
              new Revision(List.of(), false, false))
          .run(workbench, library);
    }
    assertThat(Files.readString(out.resolve("report.html")))
        .containsSubsequence(
            ">Verdict</h2>",
            "go with L to the powers",
            "Not run. No SIF file was found for cutest",
            "Consistent adaptivity, measured</h2>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-exp(x)",
        "1e200+1e190*(x-1)^4",
        "1e-250*(x-1)^4",
        "(x-1e9)^2+1e6*(y-1e9-1e-4*(x-1e9))^2"
      })
  void aRunOnANarrowOrAnExtremeAxisCompiles(String function, @TempDir Path plots)
      throws IOException, InterruptedException {
    Invocation.of(
        "solve",
        "--expr",
        function,
        "--plot",
        plots,
        "--x0",
        function.contains("y") ? "x=1000000001,y=1000000001" : "x=0");
    assertThat(Programs.latex(plots, "report")).contains("Output written");
  }

  @Test
  void aLabelThatNoFontHasIsWarnedOf(@TempDir Path out) {
    // No font has this unassigned character, whatever the machine has for Chinese.
    String label = "中" + Character.toString(0x2FFFD);
    assertThat(
            Invocation.of(
                    "report",
                    sweep.path(),
                    "--out",
                    out,
                    "--cost",
                    "iterations",
                    "--solver",
                    "cat:theta=0,omega=2",
                    "--label",
                    "cat:theta=0,beta=0.3,omega=2=" + label)
                .assertDone()
                .err())
        .contains("no font for " + label, "pdfLaTeX's fonts lack");
  }
}

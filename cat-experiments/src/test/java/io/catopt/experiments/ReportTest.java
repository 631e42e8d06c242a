package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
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
            "data-iterations",
            "log-ratio-cat-theta-0-omega-2",
            "convergence-rosenbrock-n-12")) {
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

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2"})
  void aFolderOfEachFormatOpensWhole(String format, @TempDir Path copy) throws IOException {
    for (String file : List.of("experiment.json", "runs.jsonl")) {
      Files.copy(Path.of("src/test/resources", format, file), copy.resolve(file));
    }
    Invocation.of("report", copy).assertDone();
    assertThat(new Folder(copy).column("iterations")).containsExactly("40", "40");
    assertThat(new Folder(copy).column("verdict")).containsExactly("", "");
    assertThat(copy.resolve("figures/convergence-rosenbrock.svg")).exists();
    assertThat(copy.resolve("figures/sweep-1-curve-1.svg")).exists();
  }

  @Test
  void everyFigureAndTableCompilesInTwoColumnsWithHostileNames(@TempDir Path paper)
      throws Exception {
    Invocation.of(
            "report",
            folder.path(),
            "--out",
            paper,
            "--column",
            "note,n,iterations,f,status",
            "--label",
            "cat:theta=0,omega=2=[θ=0 & 50% #1] $x^2$ ~{a}\\b \"é中😀ą\" \\input{x}")
        .assertDone();
    StringBuilder page =
        new StringBuilder(
            "\\documentclass[twocolumn]{article}\\usepackage{booktabs,graphicx,pgfplots}\\pgfplotsset{compat=1.16}\\setlength{\\parindent}{0pt}\\begin{document}\n");
    try (Stream<Path> files = Files.list(paper.resolve("figures"))) {
      files
          .map(file -> "figures/" + file.getFileName())
          .sorted()
          .forEach(
              name ->
                  page.append(
                      name.endsWith(".tex")
                          ? "\\input{" + name + "}\\par\n"
                          : name.endsWith(".pdf")
                              ? "\\includegraphics[width=\\linewidth]{" + name + "}\\par\n"
                              : ""));
    }
    Files.writeString(paper.resolve("figures.tex"), page + "\\end{document}\n");
    for (String document : List.of("figures", "report")) {
      assertThat(Programs.latex(paper, document))
          .contains("Output written")
          .doesNotContain("Missing character", "Overfull \\hbox");
    }
    assertThat(Files.readString(paper.resolve("tables/problems.tex")))
        .contains("\\textbf{", "\\bigskip");
    try (PDDocument figure = Loader.loadPDF(paper.resolve("figures/sweep-1-map-1.pdf").toFile())) {
      assertThat(figure.getPage(0).getMediaBox().getWidth()).isEqualTo(240);
      assertThat(new PDFTextStripper().getText(figure))
          .contains("geometric mean of iterations", "1 failed");
    }
  }

  @Test
  void namesATotalOrAMissingNumberInAPlainTable() throws IOException {
    Path total =
        Files.writeString(temp.resolve("t.csv"), "site,a,b\nx,1.5,2\ny,2,3.5\nTotal,3.5,5.5\n");
    Invocation.of("solve", "completion:rank=1,data=" + total)
        .assertRefused("row 4", "sum up other rows");
    Path start = Files.writeString(temp.resolve("x.csv"), "x\nn/a\n1.5\n");
    Invocation.of("solve", "rosenbrock", "--x0", start)
        .assertRefused("row 2", "'n/a' is not a number");
  }

  @Test
  void solveDrawsOneRun(@TempDir Path plots) throws IOException {
    Invocation.of("solve", "rosenbrock", "--solver", "cat", "--plot", plots).assertDone();
    Folder drawn = new Folder(plots);
    assertThat(drawn.text("figures/path.csv")).contains("path,-1.2,1.0");
    for (String figure : List.of("f", "gradient", "radius", "ratio", "multiplier")) {
      assertThat(drawn.text("figures/" + figure + ".csv")).contains("rejected,");
    }
  }

  @Test
  void pageDrawsAndSortsInABrowser() throws IOException, InterruptedException {
    String probe =
        """

          document.querySelectorAll("details").forEach(part => part.open = true);
          document.documentElement.style.width = "360px";
          const fits = document.body.scrollWidth <= 360;
          const table = document.getElementById("table-problems");
          const sizes = () => Array.from(table.tBodies[0].rows, row => row.cells[2].textContent).join(" ");
          const seen = [1, 2].map(() => (table.querySelectorAll("th button")[2].click(), sizes()));
          document.title = seen.join(" / ") + "; drawn " + Array.from(document.images).every(image => image.naturalWidth > 0) + "; bold " + document.querySelectorAll("b").length + "; fits " + fits;

        """;
    assertThat(Programs.browse(temp, folder.text("report.html"), probe))
        .contains("<title>2 2 3 12 / 12 3 2 2; drawn true; bold 0; fits true</title>");
  }
}

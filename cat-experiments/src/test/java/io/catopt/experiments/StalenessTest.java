package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.provider.RadiusProvider;
import io.catopt.experiments.internal.select.Expectation;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.store.Results;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No page shows a row as current that a benchmark would refuse. */
class StalenessTest {
  private static final String PROBLEMS = "--problem rosenbrock:n=2..3 --jobs 1 --no-report ";

  @TempDir Path temp;
  private Path project;
  private Path classes;
  private Folder folder;

  @BeforeEach
  void makeProject() throws IOException {
    project = Files.createDirectory(temp.resolve("project"));
    classes = Files.createDirectory(project.resolve("classes"));
    folder = new Folder(project.resolve("runs"));
  }

  /** Compiles a radius rule whose factor after a good step is this expression. */
  private void rule(String name, String factor) throws IOException {
    Programs.compile(
        classes,
        name,
        """
        import io.catopt.api.part.*; import io.catopt.api.provider.*; import java.nio.file.*;
        public class NAME extends Declared<RadiusRule> implements RadiusProvider {
          public NAME() { super("NAME", "", java.util.List.of(), settings -> make()); }
          static RadiusRule make() {
            try {
              double factor = FACTOR;
              return (attempt, ratio, accepted) -> attempt.stepNorm() * (ratio > 0.1 ? factor : 0.125);
            } catch (Exception e) { throw new IllegalStateException(e); }
          }
        }
        """
            .replace("NAME", name)
            .replace("FACTOR", factor));
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve(RadiusProvider.class.getName()),
        name + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }

  private Invocation bench(String solvers, Object... more) {
    return folder.bench(
        PROBLEMS + solvers,
        Stream.concat(Stream.of("--plugins", classes), Stream.of(more)).toArray());
  }

  /** Returns what a report must tell its reader, without drawing it. */
  private static String remarks(Path results) {
    return String.join("\n", Rows.of(Results.read(results), results).remarks());
  }

  @Test
  void aReportNamesTheRowsOfARuleThatWasRecompiled() throws IOException {
    rule("Mine", "8");
    Path file = project.resolve("mine.toml");
    String text =
        """
        problem = 'rosenbrock:n=2..3'
        solvers = ['cat', 'cat:radius=Mine']
        plugins = 'classes'
        out = 'runs'
        """;
    String report = "[report]\ncost = 'iterations'\n";
    Invocation.of("bench", Files.writeString(file, text + report), "--no-report").assertDone();
    assertThat(remarks(folder.path())).isEmpty();
    Files.writeString(file, text + "tol = 1e-3\n" + report);
    assertThat(Invocation.of("report", file).assertDone().out())
        .contains("Stale: 4 runs", "--tol was")
        .doesNotContain("names other solvers");
    assertThat(folder.column("stale")).doesNotContain("");
    Files.writeString(file, text + "starts = 2\n" + report);
    assertThat(Invocation.of("report", file).assertDone().out())
        .contains("names other solvers or problems");

    rule("Mine", "4");
    String stale = "Stale: 2 runs of cat:radius=Mine on";
    assertThat(Invocation.of("report", Files.writeString(file, text + report)).assertDone().out())
        .contains(stale, "its code has changed");
    assertThat(folder.text("report.html").replace("&#x3D;", "=")).contains(stale);
    assertThat(folder.text("report.tex").replace("\\allowbreak{}", "")).contains(stale);
    assertThat(folder.text("tables/iterations.md")).contains("with 2 stale runs");
    assertThat(folder.column("stale"))
        .extracting(String::isEmpty)
        .containsExactly(true, false, true, false);
    Folder other = new Folder(temp.resolve("other"));
    other.bench(PROBLEMS + "--solver arc").assertDone();
    assertThat(
            Invocation.of(
                    "report",
                    other.path(),
                    "--cost",
                    "iterations",
                    "--include",
                    folder.path().resolve("results.csv"))
                .assertDone()
                .out())
        .contains(stale);
  }

  @Test
  void aCopyOfAProjectIsJudgedByItsOwnFilesAndAFolderAloneSaysThatItIsUnchecked()
      throws IOException {
    rule("Mine", "8");
    bench("--solver cat --solver cat:radius=Mine").assertDone();
    Path copy = temp.resolve("copy");
    try (Stream<Path> files = Files.walk(project)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(project.relativize(file)));
      }
    }
    rule("Mine", "4");
    assertThat(remarks(copy.resolve("runs"))).isEmpty();
    Path alone = Files.move(copy.resolve("runs"), temp.resolve("alone"));
    assertThat(remarks(alone)).contains("Stale: 2 runs of cat:radius=Mine");
    Files.move(classes, temp.resolve("gone"));
    assertThat(remarks(alone))
        .startsWith("Not checked for staleness: 2 runs of cat:radius=Mine")
        .contains("does not exist");
  }

  @Test
  void anOldReportDoesNotStayBesideNewRowsOrRefusedOnes() throws IOException {
    rule("Mine", "8");
    bench("--solver cat:radius=Mine").assertDone();
    for (String redo : List.of(" --redo stale", "")) {
      Invocation.of("report", folder.path(), "--cost", "iterations").assertDone();
      assertThat(folder.path().resolve("outdated")).doesNotExist();
      bench("--solver cat:radius=Mine").assertDone();
      assertThat(folder.path().resolve("report.html")).exists();
      rule("Mine", redo.isEmpty() ? "2" : "4");
      assertThat(bench("--solver cat:radius=Mine" + redo).err()).contains("out of date");
      for (String file :
          List.of(
              "report.html", "report.tex", "tables/summary.tex", "figures/solved-iterations.pdf")) {
        assertThat(folder.path().resolve(file)).doesNotExist();
        assertThat(folder.path().resolve("outdated").resolve(file)).exists();
      }
    }
    assertThat(folder.column("stale")).doesNotContain("");
  }

  @Test
  void aClassThatIsLoadedByNameCountsForTheRowsThatLoadIt() throws IOException {
    String rules =
        "public class Rules { public static double factor() { return Deeper.factor(); } }";
    String deeper = "public class Deeper { public static double factor() { return 8; } }";
    Programs.compile(classes, "Deeper", deeper);
    Programs.compile(classes, "Rules", rules);
    rule("ByName", "(Double) Class.forName(\"Rules\").getMethod(\"factor\").invoke(null)");
    rule("Plain", "8");
    String solvers = "--solver cat:radius=ByName --solver cat:radius=Plain";
    bench(solvers).assertDone();
    assertThat(remarks(folder.path())).isEmpty();
    Programs.compile(classes, "Deeper", deeper.replace("8", "4"));
    assertThat(remarks(folder.path()))
        .contains("Stale: 2 runs of cat:radius=ByName on", "Deeper.class");
    bench(solvers).assertRefused("2 runs of cat:radius=ByName on");
    assertThat(bench(solvers + " --redo stale").assertDone().err()).contains("2 runs to do");
    assertThat(remarks(folder.path())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Files.readString(Path.of(FILE))",
        "new String(Path.of(FILE).toUri().toURL().openStream().readAllBytes()) + (new"
            + " java.io.File(FILE).setLastModified(1000) ? \"\" : \"?\")",
        "new String(Path.of(FILE).toUri().toURL().openStream().readAllBytes())",
        "org.apache.commons.io.FileUtils.readFileToString(new java.io.File(FILE))",
        "Files.readAllLines(Path.of(FILE), java.nio.charset.StandardCharsets.UTF_8).get(0)",
        "new java.io.BufferedReader(new java.io.FileReader(FILE)).readLine()",
        "new java.util.Scanner(new java.io.File(FILE)).next()",
        "new String(java.nio.channels.Channels.newInputStream(java.nio.channels.FileChannel.open(Path.of(FILE),"
            + " java.util.Set.of(StandardOpenOption.READ))).readAllBytes())",
        "new java.io.File(FILE).exists() ? Files.readString(Path.of(FILE)) : \"8\""
      })
  void aFileThatAJavaPlugInOpensCountsAndOneThatItWritesDoesNot(String reading) throws IOException {
    Path file = project.resolve("factor.txt");
    if (!reading.contains("exists")) {
      Files.writeString(file, "8");
    }
    String log = "Files.writeString(Path.of(FILE + \".log\"), \"\" + System.nanoTime())";
    rule(
        "Filed",
        ("Double.parseDouble(" + reading + ") + 0 * Files.readString(" + log + ").length()")
            .replace("FILE", "\"" + file + "\""));
    bench("--solver cat:radius=Filed --solver cat").assertDone();
    assertThat(folder.column("status")).containsOnly("converged");
    assertThat(remarks(folder.path())).isEmpty();
    Files.writeString(file, "4");
    assertThat(remarks(folder.path()))
        .startsWith("Stale: 2 runs of cat:radius=Filed on")
        .contains("factor.txt, which");
  }

  @Test
  void aFolderThatAPlugInListsCountsAndItsFilesMoveWithIt() throws IOException {
    Path data = Files.createDirectory(project.resolve("data"));
    rule("Listing", "4 + new java.io.File(\"" + data + "\").list().length");
    bench("--solver cat:radius=Listing").assertDone();
    Path moved = Files.move(project, temp.resolve("moved"));
    assertThat(remarks(moved.resolve("runs"))).isEmpty();
    Folder archived =
        new Folder(
            Files.move(
                moved.resolve("runs"),
                Files.createDirectory(moved.resolve("old")).resolve("runs")));
    String options = PROBLEMS + "--solver cat:radius=Listing --plugins";
    assertThat(archived.bench(options, moved.resolve("classes")).assertDone().err())
        .contains("0 runs to do");
    Files.createFile(moved.resolve("data/more"));
    archived.bench(options, moved.resolve("classes")).assertRefused("data, which has changed");
  }

  @Test
  void whatAPythonPlugInLooksForInVainOrListsCounts() throws IOException {
    Programs.requireScipy();
    Files.createDirectory(project.resolve("data"));
    Path script =
        Files.writeString(
            project.resolve("mine.py"),
            """
            import glob, os, pathlib, tempfile, catopt
            here = os.path.dirname(__file__)

            @catopt.solver
            def mine(x0):
                try:
                    import optional
                except ImportError:
                    pass
                with tempfile.TemporaryDirectory() as scratch:
                    pathlib.Path(scratch, "note").write_text("")
                    pathlib.Path(scratch, "note").read_text()
                return x0 + os.path.exists(here + "/a.json") + pathlib.Path(here, "b.json").is_file() + len(glob.glob(here + "/data/*"))
            """);
    folder.bench(PROBLEMS + "--solver mine --plugins", script).assertDone();
    assertThat(folder.column("status")).containsOnly("stalled");
    for (String name : List.of("optional.py", "a.json", "b.json", "data/more")) {
      assertThat(remarks(folder.path())).doesNotContain("Stale:");
      Files.createFile(project.resolve(name));
      assertThat(remarks(folder.path()))
          .contains("Stale: 2 runs", name.replace("/more", "") + ", which");
      Files.delete(project.resolve(name));
    }
  }

  @Test
  void aJarThatIsLoadedFromByNameCountsByItsContents() throws IOException {
    String rules = "public class Rules { public static double factor() { return 8; } }";
    Programs.compile(classes, "Rules", rules);
    rule("ByName", "(Double) Class.forName(\"Rules\").getMethod(\"factor\").invoke(null)");
    Path jar = project.resolve("mine.jar");
    Consumer<String> pack =
        flags ->
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, flags, jar.toString(), "-C", classes.toString(), ".");
    pack.accept("cf");
    folder.bench(PROBLEMS + "--solver cat:radius=ByName --plugins", jar).assertDone();
    pack.accept("c0f");
    assertThat(remarks(folder.path())).isEmpty();
    Programs.compile(classes, "Rules", rules.replace("8", "4"));
    pack.accept("cf");
    assertThat(remarks(folder.path())).contains("Stale: 2 runs", "mine.jar");
  }

  @Test
  void aSealedLibraryLoadsAndIsWatched() throws IOException {
    Path file = Files.writeString(project.resolve("factor.txt"), "8");
    Programs.compile(
        classes,
        "Half",
        "package kit; public class Half { public static double of(double x) { return x / 2; } }");
    Programs.compile(
        classes,
        "Reader",
        "package kit; public class Reader { public static double read(String name) throws Exception"
            + " { return"
            + " Half.of(Double.parseDouble(java.nio.file.Files.readString(java.nio.file.Path.of(name))));"
            + " } }");
    rule("Mine", "kit.Reader.read(\"" + file + "\")");
    Path jars = Files.createDirectory(project.resolve("jars"));
    java.util.spi.ToolProvider jar = java.util.spi.ToolProvider.findFirst("jar").orElseThrow();
    String seal = Files.writeString(temp.resolve("manifest"), "Sealed: true\n").toString();
    jar.run(
        System.out, System.err, "cfm", jars + "/kit.jar", seal, "-C", classes.toString(), "kit");
    Files.move(classes.resolve("kit"), temp.resolve("kit"));
    jar.run(System.out, System.err, "cf", jars + "/mine.jar", "-C", classes.toString(), ".");
    folder.bench(PROBLEMS + "--solver cat:radius=Mine --solver cat --plugins", jars).assertDone();
    assertThat(folder.column("status")).containsOnly("converged");
    Files.writeString(file, "9");
    assertThat(remarks(folder.path())).startsWith("Stale: 2 runs of cat:radius=Mine on");
  }

  @Test
  void aFileBesideAPlugInsClassesIsNamed() throws IOException {
    rule("Mine", "8");
    bench("--solver cat:radius=Mine").assertDone();
    Path notes = Files.writeString(classes.resolve("notes.txt"), "");
    bench("--solver cat:radius=Mine").assertRefused("notes.txt is new");
    assertThat(bench("--solver cat:radius=Mine --redo stale").assertDone().err())
        .contains("notes.txt");
    Files.writeString(notes, "more");
    assertThat(remarks(folder.path())).contains("notes.txt has changed");
    Files.delete(notes);
    assertThat(remarks(folder.path())).contains("notes.txt is gone");
  }

  @ParameterizedTest
  @ValueSource(strings = {"config.json", "late.py", "shelf/kit/deep.py"})
  void whatAPythonPlugInOpensOrImportsCounts(String changed)
      throws IOException, InterruptedException {
    Programs.requireScipy();
    Path shelf = Files.createDirectories(project.resolve("shelf/kit")).getParent();
    Files.writeString(shelf.resolve("kit/__init__.py"), "from .deep import C\n");
    Files.writeString(shelf.resolve("kit/deep.py"), "C = 1\n");
    Files.writeString(project.resolve("late.py"), "B = 1\n");
    Files.writeString(project.resolve("config.json"), "1\n");
    Path script =
        Files.writeString(
            project.resolve("mine.py"),
            """
            import json, os, catopt, kit
            here = os.path.dirname(__file__)
            with open(os.path.join(here, "starts"), "a") as log:
                log.write("x")

            @catopt.solver
            def mine(x0, callback):
                import late
                with open(os.path.join(here, "config.json")) as file:
                    callback(0 * x0 + json.load(file) * late.B * kit.C)
                return x0
            """);
    List<String> command =
        new ArrayList<>(List.of(Programs.require("env").toString(), "PYTHONPATH=" + shelf));
    command.addAll(Programs.catopt(""));
    command.addAll(folder.arguments(PROBLEMS + "--solver mine --redo stale --plugins", script));
    assertThat(Programs.run(temp, command)).doesNotContain("Stale", "Not checked");
    assertThat(remarks(folder.path()))
        .startsWith("Not checked")
        .contains("only bench can ask")
        .doesNotContain("Stale:");

    Files.writeString(
        project.resolve(changed), Files.readString(project.resolve(changed)).replace("1", "2"));
    long starts = Files.size(project.resolve("starts"));
    assertThat(remarks(folder.path())).startsWith("Stale: 2 runs of mine").contains(changed);
    assertThat(project.resolve("starts")).hasSize(starts);
    assertThat(Programs.run(temp, command)).contains("redoing 2 runs of mine");
    assertThat(folder.column("status")).containsOnly("stalled");
  }

  @Test
  void whatOnlyABenchmarkCanFindIsKeptForTheReport() throws IOException {
    Programs.require("sh");
    Path version = Files.writeString(temp.resolve("version"), "1");
    Path program =
        Files.writeString(
            project.resolve("solver"),
            "#!/bin/sh\n"
                + "printf '@@catopt 1\\n"
                + "@@solver shell free x\\n"
                + "@@uses %s library\\n"
                + "@@ready\\n"
                + "' \"$(cat '"
                + version
                + "')\"\nread line\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    String options = PROBLEMS + "--solver shell --plugins";
    folder.bench(options, program).assertDone();
    Files.writeString(version, "2");
    assertThat(remarks(folder.path())).startsWith("Not checked");
    folder.bench(options, program).assertRefused("its library has changed");
    assertThat(remarks(folder.path()))
        .startsWith("Stale: 2 runs of shell")
        .contains("its library has changed");
  }

  @Test
  void theVerdictsSubproblemSolverCountsUnderTheToleranceAutoAlone()
      throws IOException, InterruptedException {
    Path patch = Files.createDirectory(temp.resolve("patch"));
    String source;
    try (Stream<Path> files = Files.walk(Path.of("../cat-subproblem/src/main"))) {
      source =
          Files.readString(
              files.filter(file -> file.endsWith("Policy.java")).findFirst().orElseThrow());
    }
    Programs.compile(
        patch, "Policy", source.substring(0, source.lastIndexOf('}')) + "int MORE = 1; }");
    for (String tolerance : List.of("auto", "1e-5")) {
      Folder results = new Folder(temp.resolve(tolerance));
      String options = "--problem rosenbrock:n=70 --solver lbfgs --no-report --tol " + tolerance;
      results.bench(options).assertDone();
      List<String> command = new ArrayList<>(Programs.catopt(patch + File.pathSeparator));
      command.addAll(results.arguments(options, "--redo", "stale"));
      assertThat(Programs.run(temp, command))
          .contains(tolerance.equals("auto") ? "1 runs to do" : "0 runs to do");
    }
  }

  @Test
  void twoFoldersThatDisagreeOnARunAreWarnedOf() {
    folder.bench(PROBLEMS + "--solver arc --max-iter 1000").assertDone();
    Folder same = new Folder(temp.resolve("same"));
    Folder other = new Folder(temp.resolve("other"));
    same.bench(PROBLEMS + "--solver arc --max-iter 1000").assertDone();
    other.bench(PROBLEMS + "--solver arc --max-iter 5").assertDone();
    Function<Folder, List<String>> with =
        second ->
            Rows.of(Results.read(folder.path()), folder.path())
                .add(Results.read(second.path()), second.path(), Expectation.NONE)
                .remarks();
    assertThat(with.apply(same)).singleElement().asString().contains("2 runs", "repeat");
    assertThat(String.join("\n", with.apply(other)))
        .contains("Warning: the folders disagree on 2 runs of arc")
        .doesNotContain("repeat");
  }

  @Test
  void aKilledRedoResumes() throws IOException, InterruptedException {
    Object[] more = {"--plugins", TestPlugins.install(temp, TestPlugins.Faulty.class)};
    String options =
        "--problem rosenbrock:n=2..61 --max-iter 3 --solver faulty:fault=slow --jobs 1 --no-report";
    folder.bench(options, more).assertDone();
    List<String> command = new ArrayList<>(Programs.catopt(""));
    command.addAll(folder.arguments(options + " --redo faulty", more));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (process.isAlive() && folder.storedRuns() < 65) {
      Thread.sleep(5);
    }
    process.destroyForcibly().waitFor();
    long left = 120 - folder.storedRuns();
    assertThat(left).isBetween(1L, 55L);
    assertThat(folder.bench(options + " --redo faulty", more).assertDone().err())
        .contains(" " + left + " runs to do");
    assertThat(folder.bench(options + " --redo faulty", more).assertDone().err())
        .contains("60 runs to do");
  }

  @Test
  void tooManyRunsAreRefusedBeforeAnyProblemIsLookedFor() {
    folder
        .bench("--sweep omega=2..5000 --starts 5000 --problem nowhere")
        .assertRefused("24,995,000 runs");
  }

  @Test
  void aFolderOfFormatTwoIsMarkedAndResumes() throws IOException {
    Files.createDirectory(folder.path());
    for (String file : List.of("experiment.json", "runs.jsonl")) {
      Files.copy(Path.of("src/test/resources/format-2", file), folder.path().resolve(file));
    }
    assertThat(remarks(folder.path())).contains("Stale: 2 runs");
    String options =
        "--problem rosenbrock --solver cat:subproblem=bisection --sweep theta=0.1,0.11,0.2"
            + " --no-report";
    folder.bench(options).assertRefused("stale rows");
    assertThat(folder.bench(options + " --keep-stale").assertDone().err()).contains("1 runs to do");
    assertThat(folder.column("stale"))
        .extracting(String::isEmpty)
        .containsExactly(false, false, true);
    assertThat(folder.bench(options + " --redo stale").assertDone().err()).contains("2 runs to do");
    assertThat(remarks(folder.path())).isEmpty();
  }
}

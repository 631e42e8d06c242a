package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.provider.SolverProvider;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows that were made by something else never pass as current. */
class RevisionTest {
  private static final String BOTH =
      "--problem rosenbrock:n=2..3 --solver arc --no-report --jobs 1 ";

  @TempDir Path temp;
  private Folder folder;

  @BeforeEach
  void name() {
    folder = new Folder(temp.resolve("results"));
  }

  private Path jar(Path classes, String name) {
    Path jar = temp.resolve("plugins").resolve(name);
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static String provider(String name, String theta) {
    return "import io.catopt.api.*; import io.catopt.api.provider.*; public class "
        + name
        + " extends Declared<Solver> implements SolverProvider { public "
        + name
        + "() { super(\""
        + name
        + "\", \"\", java.util.List.of(), s -> io.catopt.core.Cat.builder().theta("
        + theta
        + ").build()); } }";
  }

  @Test
  void aChangedLibraryOrClassOfAPlugInStalesOnlyTheSolverThatUsesIt() throws IOException {
    Path plugins = Files.createDirectory(temp.resolve("plugins"));
    Path classes = Files.createDirectory(temp.resolve("classes"));
    Path library = Files.createDirectory(temp.resolve("library"));
    String helper = "public class Helper { public static double theta() { return 0.1; } }";
    Programs.compile(classes, "Helper", helper);
    Programs.compile(classes, "Mine", provider("Mine", "Helper.theta()"));
    Programs.compile(classes, "Other", provider("Other", "0.1"));
    Files.move(classes.resolve("Helper.class"), library.resolve("Helper.class"));
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve(SolverProvider.class.getName()),
        "Mine\nOther\n");
    jar(classes, "mine.jar");
    jar(library, "library.jar");
    String options = BOTH + "--solver Mine --solver Other --plugins";
    folder.bench(options, plugins).assertDone();

    Programs.compile(library, "Helper", helper.replace("0.1", "0.2"));
    jar(library, "library.jar");
    folder.bench(options, plugins).assertRefused("2 runs of Mine on", "its code has changed");
    assertThat(folder.bench(options, plugins, "--keep-stale").assertDone().out())
        .contains("Stale: 2 runs of Mine");
    assertThat(folder.column("stale")).filteredOn(reason -> !reason.isEmpty()).hasSize(2);
    assertThat(folder.bench(options, plugins, "--redo", "stale").assertDone().err())
        .contains("2 runs to do");
    assertThat(folder.column("stale")).containsOnly("");
    assertThat(folder.storedRuns()).isEqualTo(8);

    Programs.compile(
        classes, "Other", "\n// A comment changes nothing.\n" + provider("Other", "0.1"));
    jar(classes, "mine.jar");
    assertThat(folder.bench(options, plugins).assertDone().err()).contains("0 runs to do");
    Programs.compile(classes, "Other", provider("Other", "0.3"));
    jar(classes, "mine.jar");
    assertThat(folder.bench(BOTH + "--plugins", plugins).assertDone().out())
        .contains("Stale: 2 runs of Other on");
  }

  @Test
  void aChangedBuiltInSolverStalesOnlyItsOwnRows() throws IOException, InterruptedException {
    String options = BOTH + "--solver cat --solver cat2";
    folder.bench(options).assertDone();
    Path patch = Files.createDirectory(temp.resolve("patch"));
    String source = Files.readString(Path.of("../cat-core/src/main/java/io/catopt/core/Cat2.java"));
    Programs.compile(patch, "Cat2", source.replace("LOOSEST = 0.49", "LOOSEST = 0.48"));
    List<String> command = new ArrayList<>(Programs.catopt(patch + File.pathSeparator));
    command.addAll(folder.arguments(options, "--redo", "stale"));
    assertThat(Programs.run(temp, command)).contains("redoing 2 runs of cat2 on", "2 runs to do");
  }

  @Test
  void aChangedFileOfASolverStalesItsRowsAndAKilledWorkerIsTriedAgain() throws IOException {
    Path file = Files.writeString(temp.resolve("length.txt"), "0.001");
    Object[] more = {
      "--plugins",
      TestPlugins.install(temp, TestPlugins.Filed.class),
      "--solver",
      "filed:file=" + file
    };
    folder.bench(BOTH + "--max-iter 50", more).assertDone();
    assertThat(folder.column("halves")).containsExactly("", "25.0", "", "25.0");
    Files.writeString(file, "-0.0005");
    folder
        .bench(BOTH + "--max-iter 50", more)
        .assertRefused("2 runs of filed", "its file has changed");
    assertThat(folder.bench(BOTH + "--max-iter 50 --redo stale", more).assertDone().err())
        .contains("killed from outside", "2 runs to do");
    assertThat(folder.column("status")).doesNotContain("crashed");
  }

  @Test
  void redoesWhatIsAskedAndWhatANewLimitOrTracesNeed() throws IOException {
    Object[] more = {
      "--plugins",
      TestPlugins.install(temp, TestPlugins.Faulty.class),
      "--solver",
      "faulty:fault=killed"
    };
    folder.bench(BOTH + "--max-iter 35", more).assertDone();
    assertThat(folder.column("status"))
        .containsExactly("converged", "iteration_limit", "converged", "crashed");
    assertThat(folder.column("message").get(3)).contains("killed from outside 3 times");
    Function<String, String> again =
        options -> folder.bench(BOTH + options, more).assertDone().err();
    assertThat(again.apply("--max-iter 35 --redo failed")).contains("2 runs to do");
    assertThat(again.apply("--max-iter 99")).contains("1 runs to do", "--max-iter was 35");
    assertThat(again.apply("--max-iter 99 --redo crashed --redo arc")).contains("3 runs to do");
    assertThat(again.apply("--max-iter 99 --traces")).contains("3 runs to do", "no traces");
    folder.bench(BOTH + "--max-iter 35", more).assertRefused("1 run of faulty");
  }

  @Test
  void aFolderOfFormatOneResumesAndItsRowsAreMarked() throws IOException {
    Files.createDirectory(folder.path());
    for (String file : List.of("experiment.json", "runs.jsonl")) {
      Files.copy(Path.of("src/test/resources/format-1", file), folder.path().resolve(file));
    }
    String stored = Files.readString(folder.journal());
    String options =
        "--problem rosenbrock --solver cat:subproblem=bisection --sweep theta=0.1,0.11,0.2"
            + " --no-report";
    assertThat(folder.bench(options).assertDone().err())
        .contains("1 runs to do", "keeping as stale 2 runs");
    assertThat(folder.column("stale"))
        .extracting(String::isEmpty)
        .containsExactly(false, false, true);
    Invocation.of("report", folder.path(), "--tol", "1e-2").assertRefused("--redo stale");
    assertThat(folder.bench(options + " --redo stale").assertDone().err()).contains("2 runs to do");
    assertThat(folder.column("stale")).containsOnly("");
    assertThat(Files.readString(folder.journal())).startsWith(stored).hasLineCount(5);
  }
}

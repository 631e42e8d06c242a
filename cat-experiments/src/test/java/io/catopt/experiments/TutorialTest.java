package io.catopt.experiments;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types each tutorial in: its named files, and then each command, whose promised output is checked.
 */
class TutorialTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?:`([\\w.]+)`:\\s+)?```(\\w+)\\R(.*?)```", Pattern.DOTALL);

  @TempDir Path folder;

  @Test
  void leadsFromARadiusRuleToAPage() throws IOException, InterruptedException {
    follow("tutorial.md", "cat:radius=root", "arc");
  }

  @Test
  void leadsFromASubproblemSolverInPythonToAPage() throws IOException, InterruptedException {
    Programs.requireScipy();
    follow("python-tutorial.md", "cat:subproblem=shifted", "cat");
  }

  private void follow(String page, String... solvers) throws IOException, InterruptedException {
    Programs.require("pdflatex");
    Programs.require("sh");
    String tools =
        "catopt() { "
            + Programs.catopt("").stream().map(word -> "'" + word + "'").collect(joining(" "))
            + " \"$@\"; }\nPATH='"
            + Path.of(System.getProperty("java.home"), "bin")
            + "':$PATH\n";
    String printed = "";
    for (MatchResult block :
        BLOCK.matcher(Files.readString(Path.of("../docs", page))).results().toList()) {
      if (block.group(2).equals("sh")) {
        Files.writeString(folder.resolve("step.sh"), tools + block.group(3));
        printed = Programs.run(folder, List.of("sh", "-e", "step.sh"));
      } else if (block.group(2).equals("text")) {
        assertThat(printed)
            .containsSubsequence(
                Stream.of(block.group(3).split("[…\n]", -1))
                    .map(String::strip)
                    .filter(part -> !part.isEmpty())
                    .toList());
      } else {
        Files.writeString(folder.resolve(block.group(1)), block.group(3));
      }
    }
    assertThat(folder.resolve("paper/report.pdf")).isNotEmptyFile();
    assertThat(new Folder(folder.resolve("paper")).column("solver")).contains(solvers);
  }
}

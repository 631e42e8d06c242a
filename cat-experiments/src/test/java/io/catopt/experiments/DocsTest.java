package io.catopt.experiments;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each Java example of the docs, and checks what a "// prints" comment promises.
 */
class DocsTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
  private static final Pattern PROMISE = Pattern.compile("// prints (.*)");
  private static final Pattern CLASS = Pattern.compile("(?m)^class (\\w+)");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");
  private static final String IMPORTS =
      Stream.of(
              "api",
              "api.provider",
              "api.subproblem",
              "core",
              "subproblem",
              "problems",
              "problems.adapters",
              "problems.autodiff")
          .map(name -> "import io.catopt." + name + ".*;")
          .collect(joining());

  @TempDir Path temp;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of(Path.of("../README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> everyExampleRuns() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages().stream().filter(file -> !file.endsWith("tutorial.md")).toList()) {
      EXAMPLE
          .matcher(Files.readString(page))
          .results()
          .map(found -> found.group(1))
          .forEach(
              code ->
                  tests.add(DynamicTest.dynamicTest(page + " " + tests.size(), () -> run(code))));
    }
    assertThat(tests).hasSizeGreaterThan(5);
    return tests;
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  /** Returns the anchors of a page's headings, as GitHub makes them. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\p{L}\\d _-]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  private void run(String code) throws IOException, ReflectiveOperationException {
    Matcher whole = CLASS.matcher(code);
    boolean isProgram = whole.find();
    String name = isProgram ? whole.group(1) : "Example";
    String imports = code.lines().filter(line -> line.startsWith("import ")).collect(joining());
    String source =
        isProgram
            ? code
            : IMPORTS
                + imports
                + "class Example { public static void main(String[] args) throws Exception {"
                + code.replaceAll("(?m)^import .*", "")
                + "}}";
    Path folder = Files.createTempDirectory(temp, "example");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                printed,
                printed,
                "-proc:none",
                "-encoding",
                "UTF-8",
                Files.writeString(folder.resolve(name + ".java"), source).toString());
    assertThat(exit).as(printed.toString(StandardCharsets.UTF_8)).isZero();
    PrintStream standard = System.out;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      java.lang.reflect.Method main = loader.loadClass(name).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(standard);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains(
            PROMISE
                .matcher(code)
                .results()
                .map(promise -> promise.group(1).replace("…", "").strip())
                .toArray(String[]::new));
  }
}

package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.catopt.experiments.internal.worker.WorkerSettings;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Other programs that tests use. A test is skipped, visibly, without its program. */
final class Programs {
  private Programs() {}

  static Path require(String... names) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(bin -> Stream.of(names).map(name -> Path.of(bin, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), names[0] + " is not on the PATH");
    return found.orElseThrow();
  }

  static void requireScipy() {
    assumeTrue(
        Invocation.of("solve", "rosenbrock", "--solver", "scipy", "--max-iter", 0).exit() != 2,
        "there is no Python with SciPy");
  }

  /** Returns what a program prints, and requires that it succeeds. */
  static String run(Path folder, List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }

  /** Returns the command that starts catopt, with something before its class path. */
  static List<String> catopt(String before) {
    return List.of(
        WorkerSettings.java(),
        "-cp",
        before + System.getProperty("java.class.path"),
        Main.class.getName());
  }

  static String latex(Path folder, String document) throws IOException, InterruptedException {
    run(
        folder,
        List.of(require("pdflatex").toString(), "-halt-on-error", "-no-shell-escape", document));
    return Files.readString(folder.resolve(document + ".log"), StandardCharsets.ISO_8859_1);
  }

  /** Compiles one class, given as source, into a folder. */
  static void compile(Path classes, String name, String source) throws IOException {
    Path file =
        Files.writeString(
            Files.createTempDirectory(classes.getParent(), "source").resolve(name + ".java"),
            source);
    String path = classes + File.pathSeparator + System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "--release",
                    "17",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    path,
                    "-d",
                    classes.toString(),
                    file.toString()))
        .isZero();
  }

  /** Returns a page as Chromium has it, after a script has run on it. */
  static String browse(Path folder, String html, String script)
      throws IOException, InterruptedException {
    Path browser = require("chromium", "google-chrome");
    Path page =
        Files.writeString(
            folder.resolve("probe.html"),
            html.replace(
                "</body>",
                "<script>addEventListener('load', () => {" + script + "});</script></body>"));
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.toString(),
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
            .redirectOutput(folder.resolve("dom").toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(folder.resolve("dom"));
  }
}

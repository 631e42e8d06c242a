package io.catopt.experiments.internal.worker;

import io.catopt.api.InputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Does the command again in a JVM that has Spark, as {@code spark-submit} would. */
public final class SparkDriver {
  /** What Spark needs opened on Java 17 and later. */
  private static final List<String> OPENED =
      List.of(
          "java.lang",
          "java.lang.invoke",
          "java.lang.reflect",
          "java.io",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "jdk.internal.ref",
          "sun.nio.ch",
          "sun.nio.cs",
          "sun.security.action");

  private SparkDriver() {}

  /** Returns the exit code. */
  public static int run(String master, List<String> arguments) {
    Path addOn = Path.of(System.getProperty("catopt.home", ""), "spark");
    String sparkHome = System.getenv("SPARK_HOME");
    if (!Files.exists(addOn.resolve("cat-spark.jar"))) {
      throw new InputException(
          "--master needs the Spark add-on in "
              + addOn
              + "; build it with 'mvn -Pspark package', and unpack its archive there (see"
              + " docs/clusters.md)");
    }
    Path jars =
        sparkHome == null || sparkHome.isBlank()
            ? addOn.resolve("jars")
            : Path.of(sparkHome, "jars");
    List<String> command = new ArrayList<>(List.of(WorkerSettings.java()));
    command.addAll(WorkerSettings.jvmOptions());
    OPENED.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-Dspark.master=" + master,
            "-Dcatopt.parent=" + ProcessHandle.current().pid(),
            "-cp",
            addOn.resolve("cat-spark.jar") + File.pathSeparator + jars + File.separator + "*",
            "io.catopt.spark.Submit"));
    command.addAll(arguments);
    try {
      return new ProcessBuilder(command).inheritIO().start().waitFor();
    } catch (IOException e) {
      throw new UncheckedIOException("Spark's driver did not start: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}

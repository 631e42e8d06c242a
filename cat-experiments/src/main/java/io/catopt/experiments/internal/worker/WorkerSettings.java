package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.library.Plugins;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How workers are started and watched.
 *
 * @param threads what OpenBLAS and OpenMP may start in each
 * @param patience the seconds that a run may go without finishing an iteration
 */
public record WorkerSettings(Plugins plugins, int threads, double patience) {
  /** Ten minutes: more than any one factorization that fits in memory should take. */
  public static final double DEFAULT_PATIENCE = 600;

  /** Returns this JVM's own options, such as its heap, less those that two JVMs cannot share. */
  public static List<String> jvmOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            option -> !option.matches("-(agentlib|javaagent|XX:StartFlight|XX:ArchiveClasses).*"))
        .toList();
  }

  /** Returns the path of this JVM's {@code java}. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Returns this program's class path, which under spark-submit is not the JVM's. */
  public static List<String> classPath() {
    return List.of(
        System.getProperty("catopt.class.path", System.getProperty("java.class.path"))
            .split(File.pathSeparator, -1));
  }

  ProcessBuilder command() {
    List<String> command = new ArrayList<>(List.of(java()));
    command.addAll(jvmOptions());
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, classPath()), Worker.class.getName()));
    plugins.classPath().forEach(entry -> command.add(entry.toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    // They are among the options already, and each JVM would announce them again.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Stream.of("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")
        .forEach(name -> builder.environment().put(name, Integer.toString(threads)));
    return builder;
  }
}

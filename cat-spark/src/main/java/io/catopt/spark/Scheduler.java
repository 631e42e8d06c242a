package io.catopt.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.spi.ToolProvider;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Does a job of catopt's {@code Cluster} as one Spark task for each run. Spark hands over each
 * task's result once, however often it was tried, and as soon as it has it.
 */
record Scheduler(Path ownJar) implements BiConsumer<Map<String, List<String>>, Consumer<String>> {
  /** Spark's own least overhead, in MiB. */
  private static final long LEAST_OVERHEAD = 384;

  private static final long TWO_JVMS = 512;
  private static final double WITH_NATIVE_MEMORY = 1.6;

  @Override
  public void accept(Map<String, List<String>> job, Consumer<String> sink) {
    ClassLoader caller = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(Scheduler.class.getClassLoader());
    try {
      run(job, sink);
    } catch (IOException | SparkException | IllegalStateException | IllegalArgumentException e) {
      if (e.getCause() instanceof UncheckedIOException fromSink) {
        throw fromSink;
      }
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new UncheckedIOException(
          "Spark gave up ("
              + cause
              + "); check the master's address and its workers. The same command resumes",
          new IOException(e));
    } finally {
      Thread.currentThread().setContextClassLoader(caller);
    }
  }

  private void run(Map<String, List<String>> job, Consumer<String> sink)
      throws IOException, SparkException {
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "catopt")
            .setIfMissing("spark.jars", ownJar.toUri().toString())
            .setIfMissing("spark.task.cpus", part(job, "threads").get(0))
            .set("spark.ui.showConsoleProgress", "false");
    settings.setIfMissing(
        "spark.executor.memoryOverhead",
        overhead(settings, Long.parseLong(part(job, "heap").get(0))) + "m");
    List<String> tasks = part(job, "tasks");
    Path staging = Files.createTempDirectory("catopt-spark");
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      for (int i = 0; i < part(job, "files").size(); i++) {
        Path copy = staging.resolve(part(job, "names").get(i));
        stage(Path.of(part(job, "files").get(i)), copy);
        spark.addFile(copy.toString());
      }
      spark
          .sc()
          .<String, String>runJob(
              spark.parallelize(tasks, tasks.size()).rdd(),
              new NodeTask(part(job, "arguments"), part(job, "mark").get(0)),
              (index, result) -> {
                sink.accept(result);
                return BoxedUnit.UNIT;
              },
              ClassTag.apply(String.class));
    } finally {
      FileUtils.deleteQuietly(staging.toFile());
    }
  }

  /**
   * Returns the MiB that an executor takes beyond its heap. YARN and Kubernetes count the JVMs that
   * it starts: for each slot an agent, and a worker with its heap and its native factors.
   */
  static long overhead(SparkConf settings, long heap) {
    long slots =
        Math.max(
            1, settings.getInt("spark.executor.cores", 1) / settings.getInt("spark.task.cpus", 1));
    long own = Math.max(LEAST_OVERHEAD, settings.getSizeAsMb("spark.executor.memory", "1g") / 10);
    return own + slots * (Math.round(WITH_NATIVE_MEMORY * heap) + TWO_JVMS);
  }

  private static List<String> part(Map<String, List<String>> job, String key) {
    return requireNonNull(job.get(key), key);
  }

  /** Spark sends only files, so a folder of classes goes as a jar. */
  private static void stage(Path source, Path copy) throws IOException {
    if (!Files.isDirectory(source)) {
      Files.copy(source, copy);
    } else if (ToolProvider.findFirst("jar")
            .map(
                jar ->
                    jar.run(
                        System.err,
                        System.err,
                        "cf",
                        copy.toString(),
                        "-C",
                        source.toString(),
                        "."))
            .orElse(1)
        != 0) {
      throw new IOException(source + " could not be packed; give it as a jar");
    }
  }
}

package io.catopt.experiments.internal.worker;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.sun.management.HotSpotDiagnosticMXBean;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Sends runs through a scheduler that lives in another class loader, so only JDK types cross.
 *
 * <p>The scheduler gets a job and a sink. The job's {@code files} must reach one folder on each
 * node, under the {@code names}. There {@code java} with the {@code arguments} starts an {@link
 * Agent}, which answers each of the {@code tasks} with a line that starts with the {@code mark}.
 * The rest of that line goes to the sink. Each task takes {@code threads} cores and a {@code heap}
 * in MiB.
 */
public record Cluster(BiConsumer<Map<String, List<String>>, Consumer<String>> scheduler) {
  /** Returns the back end whose workers have these settings. */
  public Backend backend(WorkerSettings settings) {
    return (tasks, machines, sink) -> run(settings, tasks, machines, sink);
  }

  private void run(
      WorkerSettings settings,
      List<Task> tasks,
      Consumer<Map<String, String>> machines,
      Consumer<RunRecord> sink) {
    Map<String, String> names = new LinkedHashMap<>();
    UnaryOperator<String> ship =
        path ->
            names.computeIfAbsent(
                path,
                unused ->
                    names.size()
                        + "-"
                        + String.valueOf(Path.of(path).getFileName()).replaceAll("[^\\w.-]", "_"));
    // The heap decides what auto does, so the nodes get this JVM's.
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xmx" + heapMegabytes() + "m",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow"));
    WorkerSettings.jvmOptions().stream()
        .filter(option -> option.matches("-Xms.*|-Dcatopt\\.native.*"))
        .forEach(arguments::add);
    arguments.addAll(
        List.of(
            "-cp",
            WorkerSettings.classPath().stream().map(ship).collect(joining(":")),
            Agent.class.getName(),
            Integer.toString(settings.threads()),
            Double.toString(settings.patience())));
    settings.plugins().classPath().forEach(entry -> arguments.add(ship.apply(entry.toString())));
    List<String> lines = tasks.stream().map(task -> Json.line(task.moved(ship))).toList();
    scheduler.accept(
        Map.of(
            "files",
            List.copyOf(names.keySet()),
            "names",
            List.copyOf(names.values()),
            "arguments",
            arguments,
            "tasks",
            lines,
            "mark",
            List.of(Reply.MARK),
            "heap",
            List.of(Long.toString(heapMegabytes())),
            "threads",
            List.of(Integer.toString(settings.threads()))),
        line -> {
          Agent.Answer answer = parse(line);
          machines.accept(answer.machine());
          sink.accept(answer.run());
        });
  }

  /** Returns -Xmx, given or not. The heap that the runtime reports depends on the collector. */
  private static long heapMegabytes() {
    HotSpotDiagnosticMXBean options =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return (options == null
            ? Runtime.getRuntime().maxMemory()
            : Long.parseLong(options.getVMOption("MaxHeapSize").getValue()))
        >> 20;
  }

  private static Agent.Answer parse(String line) {
    try {
      return Json.read(line, Agent.Answer.class);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException("a node's reply was garbled: " + e.getOriginalMessage(), e);
    }
  }
}

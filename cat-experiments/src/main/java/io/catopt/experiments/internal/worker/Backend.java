package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.row.RunRecord;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Somewhere to do runs. */
@FunctionalInterface
public interface Backend {
  /**
   * Does the tasks, and hands each record over as it comes, perhaps from several threads. Before a
   * record, it hands over the provenance of the machine that made it, if that is not this one.
   */
  void run(List<Task> tasks, Consumer<Map<String, String>> machines, Consumer<RunRecord> sink);
}

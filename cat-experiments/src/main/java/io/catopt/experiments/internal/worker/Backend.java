package io.catopt.experiments.internal.worker;

import io.catopt.experiments.internal.run.RunRecord;
import java.util.List;
import java.util.function.Consumer;

/** Somewhere to do runs. */
@FunctionalInterface
public interface Backend {
  /** Does the tasks, and hands each record over as it comes, perhaps from several threads. */
  void run(List<Task> tasks, Consumer<RunRecord> sink);
}

package io.catopt.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext$;
import org.apache.spark.TaskContextImpl;
import org.apache.spark.TaskKilledException;
import org.junit.jupiter.api.Test;

class NodeTaskTest {
  @Test
  void aKilledTaskEndsItsAgent() throws IOException, InterruptedException {
    Process agent = new ProcessBuilder("sleep", "600").start();
    TaskContextImpl context = TaskContext$.MODULE$.empty();
    CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS)
        .execute(() -> context.markInterrupted("cancelled"));
    try {
      assertThatThrownBy(() -> new NodeTask(List.of(), "@").askUnlessKilled(agent, "task", context))
          .isInstanceOf(TaskKilledException.class);
      assertThat(agent.waitFor(60, TimeUnit.SECONDS)).isTrue();
    } finally {
      agent.destroyForcibly();
    }
  }

  @Test
  void theOverheadCoversEachSlotsWorker() {
    SparkConf settings =
        new SparkConf(false).set("spark.executor.cores", "8").set("spark.task.cpus", "2");
    assertThat(Scheduler.overhead(settings, 1000)).isEqualTo(384 + 4 * (1600 + 512));
  }
}

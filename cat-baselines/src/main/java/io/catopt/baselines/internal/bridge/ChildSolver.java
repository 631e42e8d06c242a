package io.catopt.baselines.internal.bridge;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.run.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One solver of a {@link Peer}, with values for its parameters. */
public record ChildSolver(
    Peer peer, Greeting.Offer offer, Map<String, String> values, Map<String, String> dependencies)
    implements Solver {
  /** After the time limit a child gets this long to ask once more, and be told to stop. */
  private static final double GRACE_NANOS = 1e8;

  /** Leaves a process ready, so that no run is timed with its start. */
  public static ChildSolver of(Peer peer, Greeting.Offer offer, Map<String, String> values) {
    peer.release(peer.take());
    return new ChildSolver(peer, offer, values, Map.copyOf(peer.greeting().dependencies()));
  }

  @Override
  public Map<Path, String> filesRead() {
    return peer.program().map(Program::filesRead).orElse(Map.of());
  }

  @Override
  public boolean supportsBounds() {
    return offer.trait().equals("bounds");
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return supportsBounds()
        ? Run.executeWithinBounds(objective, start, options, this::serve)
        : Run.execute(objective, start, options, this::serve);
  }

  private void serve(Run run) {
    if (!run.continues()) {
      return;
    }
    Pipe pipe = peer.take();
    Conversation conversation = new Conversation(run, pipe);
    Watchdog watchdog =
        new Watchdog(
            pipe,
            run.options()
                .timeLimit()
                .map(limit -> (double) TimeUnit.NANOSECONDS.convert(limit) + GRACE_NANOS)
                .orElse(Double.POSITIVE_INFINITY));
    try (watchdog) {
      conversation.solve(offer.name(), values);
    } finally {
      if (conversation.isOver()) {
        peer.release(pipe);
      } else {
        pipe.close();
      }
    }
  }
}

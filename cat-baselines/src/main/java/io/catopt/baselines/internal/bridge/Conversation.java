package io.catopt.baselines.internal.bridge;

import io.catopt.api.Counts;
import io.catopt.api.Hessian;
import io.catopt.api.run.Host;
import io.catopt.api.run.Run;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of a child: it asks, and the run answers, until either has had enough. */
final class Conversation {
  /** A child that is told to stop may ask this often more before it is ended. */
  private static final int MOST_AFTER_STOP = 3;

  private final Run run;
  private final Host host;
  private final Pipe pipe;
  private final long began = System.nanoTime();
  private long evaluatingNanos;
  private double pipeSeconds;
  private boolean over;
  private boolean reported;

  Conversation(Run run, Pipe pipe) {
    this.run = run;
    this.host = run.host();
    this.pipe = pipe;
  }

  /** Returns whether the child is ready for another run. */
  boolean isOver() {
    return over;
  }

  void solve(String solver, Map<String, String> values) {
    try {
      String request = "solve " + solver + " " + run.dimension() + " " + Calls.lines(values);
      double[] lower =
          IntStream.range(0, run.dimension()).mapToDouble(run.bounds()::lower).toArray();
      double[] upper =
          IntStream.range(0, run.dimension()).mapToDouble(run.bounds()::upper).toArray();
      pipe.send(request, run.point(), lower, upper);
      while (!over) {
        answer(pipe.message().split(" ", -1));
      }
    } catch (IOException | NumberFormatException e) {
      String end = pipe.close();
      run.meter().checkTime();
      throw host.breakdown("the solver's process broke down: " + e.getMessage() + end);
    }
  }

  private static int vectorsOf(String kind) throws IOException {
    return switch (kind) {
      case "value", "gradient", "both", "dense", "sparse", "iterate", "done" -> 1;
      case "product" -> 2;
      case "count", "failed", "stopped" -> 0;
      default ->
          throw new IOException(
              "it sent '"
                  + kind.substring(0, Math.min(40, kind.length()))
                  + "', which is no request");
    };
  }

  private void answer(String[] words) throws IOException {
    int vectors = vectorsOf(words[0]);
    double[] x = pipe.numbers(vectors > 0 ? run.dimension() : 0);
    double[] vector = pipe.numbers(vectors > 1 ? run.dimension() : 0);
    String rest = String.join(" ", List.of(words).subList(1, words.length));
    switch (words[0]) {
      case "count" -> Calls.count(run.meter(), words);
      case "failed" -> {
        over = true;
        throw host.breakdown("the solver's process failed: " + rest);
      }
      case "stopped" -> throw new IOException("it stopped unasked");
      case "done" -> finish(words, x);
      default -> reply(words, x, vector);
    }
  }

  private void finish(String[] words, double[] x) {
    over = true;
    charge(words);
    if (!Arrays.equals(x, run.point())) {
      if (!reported) {
        run.meter().count(Counts.INFERRED_ITERATIONS, 1);
      }
      host.iterate(x);
    }
    if (run.continues()) {
      run.stall(
          "the solver returned"
              + (words.length > 2
                  ? ": "
                      + String.join(" ", List.of(words).subList(2, words.length))
                          .replaceFirst("\\.$", "")
                  : ""));
    }
  }

  private void reply(String[] words, double[] x, double[] vector) throws IOException {
    if (words[0].equals("iterate")) {
      reported = true;
      charge(words);
    }
    long start = System.nanoTime();
    double[][] reply;
    try {
      reply = evaluate(words[0], x, vector);
    } catch (RuntimeException ended) {
      stop();
      throw ended;
    }
    evaluatingNanos += System.nanoTime() - start;
    if (words[0].equals("iterate") && !run.continues()) {
      stop();
      return;
    }
    pipe.send("ok " + Stream.of(reply).mapToLong(part -> part.length).sum(), reply);
  }

  private double[][] evaluate(String kind, double[] x, double[] vector) {
    return switch (kind) {
      case "value" -> new double[][] {{host.value(x)}};
      case "gradient" -> new double[][] {host.gradient(x)};
      case "both" -> new double[][] {{host.valueBeforeGradient(x)}, host.gradient(x)};
      case "product", "dense", "sparse" -> {
        Hessian hessian = host.hessian(x);
        try {
          yield new double[][] {Matrices.answer(kind, hessian, vector).numbers()};
        } catch (PeerException e) {
          throw host.breakdown("the solver failed: " + e.getMessage());
        }
      }
      default -> {
        host.iterate(x);
        yield new double[0][];
      }
    };
  }

  /** What was spent neither on evaluating nor, by its own word, in the child, went on the pipe. */
  private void charge(String[] words) {
    double own = words.length > 1 ? Double.parseDouble(words[1]) : Double.NaN;
    double total = (double) (System.nanoTime() - began - evaluatingNanos) / 1e9 - own;
    if (own >= 0) {
      run.meter().count("pipe_seconds", Math.max(0, total - pipeSeconds));
      pipeSeconds = Math.max(pipeSeconds, total);
    }
  }

  /** The run has ended, so a child that does not comply is only closed. */
  private void stop() {
    Watchdog watchdog = new Watchdog(pipe, 1e9);
    try (watchdog) {
      for (int k = 0; k < MOST_AFTER_STOP && !over; k++) {
        pipe.send("stop");
        String kind;
        do {
          kind = pipe.message().split(" ", 2)[0];
          pipe.numbers(vectorsOf(kind) * run.dimension());
        } while (kind.equals("count"));
        over = List.of("stopped", "done", "failed").contains(kind);
      }
    } catch (IOException e) {
      over = false;
    }
    if (!over) {
      pipe.close();
      over = true;
    }
  }
}

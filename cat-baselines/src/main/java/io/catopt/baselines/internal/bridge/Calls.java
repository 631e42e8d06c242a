package io.catopt.baselines.internal.bridge;

import io.catopt.api.InputException;
import io.catopt.api.subproblem.WorkMeter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Calls over a pipe. They have one form in both directions, and the callee may ask its caller for
 * more.
 */
public final class Calls {
  private Calls() {}

  /**
   * Calls something in the other process.
   *
   * @param caller answers its questions meanwhile. An exception from that ends the call, and is
   *     thrown again.
   * @param meter takes what it counts
   * @throws InputException if it refuses
   * @throws PeerException if it fails
   */
  public static Message call(
      Pipe pipe, String target, String what, Message given, Callee caller, WorkMeter meter) {
    List<RuntimeException> thrown = new ArrayList<>();
    try {
      send(pipe, "call " + target + " " + what, given);
      while (true) {
        String line = pipe.message();
        String[] words = line.split(" ", -1);
        if (words[0].equals("call") && words.length == 5) {
          Message question = body(pipe, words, 3);
          Optional<Message> answer = guarded(thrown, () -> caller.call(words[2], question));
          if (answer.isPresent()) {
            send(pipe, "ok", answer.get());
          } else {
            pipe.send("stop");
          }
        } else if (words[0].equals("count")) {
          guarded(
              thrown,
              () -> {
                count(meter, words);
                return given;
              });
        } else {
          return outcome(pipe, words, line.substring(words[0].length()).strip(), thrown);
        }
      }
    } catch (IOException | NumberFormatException e) {
      throw new PeerException("the plug-in's process broke down: " + e.getMessage() + pipe.close());
    }
  }

  /** The other process must hear of an exception and unwind, before it can go on its way here. */
  private static Optional<Message> guarded(List<RuntimeException> thrown, Supplier<Message> work) {
    try {
      return thrown.isEmpty() ? Optional.of(work.get()) : Optional.empty();
    } catch (RuntimeException e) {
      thrown.add(e);
      return Optional.empty();
    }
  }

  private static Message outcome(
      Pipe pipe, String[] words, String rest, List<RuntimeException> thrown) throws IOException {
    if (!List.of("ok", "refused", "failed", "stopped").contains(words[0])) {
      throw new IOException("it sent '" + words[0] + "', which is no reply");
    }
    Message reply = words[0].equals("ok") ? body(pipe, words, 1) : null;
    if (!thrown.isEmpty()) {
      throw thrown.get(0);
    } else if (reply == null) {
      throw words[0].equals("refused") ? new InputException(rest) : new PeerException(rest);
    }
    return reply;
  }

  /** Takes the words {@code count NAME AMOUNT}. The name is brought into the form of a column's. */
  static void count(WorkMeter meter, String[] words) {
    double amount = Double.parseDouble(words[words.length - 1]);
    String name =
        words.length > 2 ? String.join("_", List.of(words).subList(1, words.length - 1)) : "";
    if (name.equals("@factorizations")) {
      for (int k = 0; k < amount; k++) {
        meter.countFactorization();
      }
    } else {
      meter.count(
          name.toLowerCase(Locale.ROOT)
              .replaceAll("[^a-z0-9_]+", "_")
              .replaceFirst("^(?![a-z])", "n_"),
          amount);
    }
  }

  /** Answers the other process's calls, by their targets, until it hangs up. */
  public static void serve(Pipe pipe, Function<String, Callee> targets) throws IOException {
    while (true) {
      String[] words = pipe.message().split(" ", -1);
      try {
        Message given = body(pipe, words, 3);
        send(pipe, "ok", targets.apply(words[1]).call(words[2], given));
      } catch (InputException e) {
        pipe.send("refused " + oneLine(String.valueOf(e.getMessage())));
      } catch (OutOfMemoryError e) {
        pipe.send("failed Java is out of memory; raise its heap with JAVA_OPTS=-Xmx...");
      } catch (RuntimeException e) {
        pipe.send("failed " + oneLine(e.toString()));
      }
    }
  }

  private static void send(Pipe pipe, String head, Message message) throws IOException {
    pipe.send(
        head + " " + message.numbers().length + " " + lines(message.fields()), message.numbers());
  }

  /** Returns the number of fields, and then a line for each. */
  static String lines(Map<String, String> fields) {
    StringBuilder lines = new StringBuilder().append(fields.size());
    for (Map.Entry<String, String> field : fields.entrySet()) {
      lines.append('\n').append(field.getKey()).append(' ').append(oneLine(field.getValue()));
    }
    return lines.toString();
  }

  private static String oneLine(String text) {
    return text.replace('\n', ' ').replace('\r', ' ');
  }

  /** Reads what the words from some place on announce: SIZE numbers, after COUNT fields. */
  private static Message body(Pipe pipe, String[] words, int from) throws IOException {
    int size = words.length == from + 2 ? Integer.parseInt(words[from]) : -1;
    if (size < 0) {
      throw new IOException("it sent '" + String.join(" ", words) + "', without SIZE and COUNT");
    }
    Map<String, String> fields = new LinkedHashMap<>();
    for (int k = Integer.parseInt(words[from + 1]); k > 0; k--) {
      String[] field = pipe.message().split(" ", 2);
      fields.put(field[0], field.length > 1 ? field[1] : "");
    }
    return new Message(fields, pipe.numbers(size));
  }
}

package io.catopt.baselines.internal.bridge;

import static java.util.stream.Collectors.joining;

import io.catopt.api.subproblem.WorkMeter;
import java.lang.ref.Cleaner;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem or a part that lives in another process. If that has died, it is made again in a new
 * one.
 */
final class Remote implements Callee {
  private static final AtomicLong IDS = new AtomicLong();
  private static final Cleaner CLEANER = Cleaner.create();

  /** The objects in each process that are no longer needed. It is told when it next makes one. */
  private static final Map<Pipe, Queue<String>> UNUSED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final String id = Long.toString(IDS.incrementAndGet());
  private final Peer peer;
  private final Greeting.Offer offer;
  private final Map<String, String> values;
  private @Nullable Pipe home;

  Remote(Peer peer, Greeting.Offer offer, Map<String, String> values) {
    this.peer = peer;
    this.offer = offer;
    this.values = values;
  }

  /** Makes it, and returns how it describes itself. */
  Message make() {
    return inTurn(this::makeIn);
  }

  private Message makeIn(Pipe pipe) {
    Queue<String> unused = UNUSED.computeIfAbsent(pipe, any -> new ConcurrentLinkedQueue<>());
    Map<String, String> fields = new LinkedHashMap<>(Map.of("id", id, "name", offer.name()));
    fields.put(
        "drop", Stream.generate(unused::poll).takeWhile(Objects::nonNull).collect(joining(" ")));
    values.forEach((key, value) -> fields.put("." + key, value));
    Message description =
        Calls.call(
            pipe,
            "-",
            offer.kind(),
            new Message(fields, new double[0]),
            Callee.NONE,
            WorkMeter.none());
    home = pipe;
    // The action must not hold this object.
    String own = id;
    CLEANER.register(this, () -> unused.add(own));
    return description;
  }

  @Override
  public Message call(String what, Message given) {
    return call(what, given, Callee.NONE, WorkMeter.none());
  }

  /** Calls it as {@link Calls#call} does. */
  Message call(String what, Message given, Callee caller, WorkMeter meter) {
    return inTurn(
        pipe -> {
          if (!pipe.equals(home)) {
            makeIn(pipe);
          }
          return Calls.call(pipe, id, what, given, caller, meter);
        });
  }

  /**
   * Waits for the process, and takes a new one if the call before has ended it. An interrupt or an
   * error does that, since it leaves a call halfway.
   */
  private Message inTurn(Function<Pipe, Message> work) {
    for (boolean isFirst = true; ; isFirst = false) {
      Pipe pipe = peer.resident();
      synchronized (pipe) {
        if (pipe.isAlive() || !isFirst) {
          Watchdog interrupts = new Watchdog(pipe, Double.POSITIVE_INFINITY);
          try (interrupts) {
            return work.apply(pipe);
          } catch (Error e) {
            pipe.close();
            throw e;
          }
        }
      }
    }
  }
}

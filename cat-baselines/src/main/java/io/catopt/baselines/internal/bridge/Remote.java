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
    Pipe pipe = peer.resident();
    synchronized (pipe) {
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
      String own = id;
      CLEANER.register(this, () -> unused.add(own));
      return description;
    }
  }

  @Override
  public Message call(String what, Message given) {
    return call(what, given, Callee.NONE, WorkMeter.none());
  }

  /** Calls it as {@link Calls#call} does. */
  Message call(String what, Message given, Callee caller, WorkMeter meter) {
    Pipe pipe = peer.resident();
    synchronized (pipe) {
      if (!pipe.equals(home)) {
        make();
      }
      try {
        return Calls.call(pipe, id, what, given, caller, meter);
      } catch (Error e) {
        // The call was left halfway.
        pipe.close();
        throw e;
      }
    }
  }
}

package io.catopt.baselines.internal.bridge;

/** Something that answers calls, in this process or in the other. */
@FunctionalInterface
public interface Callee {
  /** The one that has no answers. */
  Callee NONE =
      (what, given) -> {
        throw unknown(what);
      };

  /** Returns the reply. */
  Message call(String what, Message given);

  /** Returns what to throw at a call that has no answer. */
  static PeerException unknown(String what) {
    return new PeerException("it asked for '" + what + "', which is no request");
  }
}

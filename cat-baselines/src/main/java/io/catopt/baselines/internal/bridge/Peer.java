package io.catopt.baselines.internal.bridge;

import java.io.IOException;
import java.util.Optional;

/** Another process that offers plug-ins: a child, or the one that started this. */
public interface Peer {
  /** Returns what it offers. */
  Greeting greeting();

  /** Returns a pipe for one run of a solver, to be given to {@link #release} or else closed. */
  Pipe take();

  /** Takes a pipe back. */
  default void release(Pipe pipe) {}

  /** Returns the pipe to where its problems and parts live. Their calls take turns on it. */
  default Pipe resident() {
    return take();
  }

  /** Returns the program, if it is a child. */
  default Optional<Program> program() {
    return Optional.empty();
  }

  /** Asks the process at the other end of a pipe what it offers. */
  static Peer at(Pipe pipe) {
    Greeting greeting;
    try {
      pipe.send("greet");
      greeting = Greeting.read(pipe, pipe.message());
    } catch (IOException e) {
      throw new PeerException(e.getMessage() + pipe.close());
    }
    return new Peer() {
      @Override
      public Greeting greeting() {
        return greeting;
      }

      @Override
      public Pipe take() {
        return pipe;
      }
    };
  }
}

package io.catopt.autodiff.internal.tape;

import io.catopt.api.Objective;
import io.catopt.autodiff.internal.structure.Structure;
import java.util.Optional;
import java.util.function.Supplier;

/** Chooses how a tape is evaluated. */
public final class Engines {
  private Engines() {}

  /** Returns the objectives of a tape, in {@link Watched} arithmetic. */
  public static Supplier<Objective> compile(Tape tape) {
    TermFinder finder = new TermFinder(tape);
    Optional<Structure> structure = finder.find();
    return structure.isPresent() ? structure.get()::objective : sweeping(tape, finder.obstacle());
  }

  /**
   * Returns those that sweep over its operations, which suits any tape, given why no other does.
   */
  public static Supplier<Objective> sweeping(Tape tape, String obstacle) {
    return TapeObjective.compile(tape, obstacle);
  }
}

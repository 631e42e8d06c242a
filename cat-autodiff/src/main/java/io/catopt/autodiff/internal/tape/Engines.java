package io.catopt.autodiff.internal.tape;

import io.catopt.api.Objective;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Structure;
import java.util.Optional;
import java.util.function.Supplier;

/** Chooses how a tape is evaluated. */
public final class Engines {
  /** Up to so many variables, a compiled product for each beats the terms' blocks. */
  private static final int FEW = 8;

  /** Or so many where a term is very long, since it tends to read them all. */
  private static final int FEW_IN_RECURRENCE = 32;

  private Engines() {}

  /** Returns the objectives of a tape, in {@link Watched} arithmetic. */
  public static Supplier<Objective> compile(Tape tape) {
    TermFinder finder = new TermFinder(tape);
    Optional<Structure> structure = finder.find();
    if (structure.isPresent()) {
      return structure.get()::objective;
    }
    String obstacle = finder.obstacle();
    if (tape.dimension() > (finder.isDeep() ? FEW_IN_RECURRENCE : FEW)) {
      return sweeping(tape, obstacle);
    }
    // A branch that is not in use may be NaN, and a stretch cannot see that a later one drops it.
    return tape.has(Op.SELECT)
        ? sweeping(tape, obstacle + ", and it has branches other than min and max")
        : RecurrenceObjective.compile(tape).orElseGet(() -> sweeping(tape, obstacle));
  }

  /**
   * Returns those that sweep over its operations, which suits any tape, given why no other does.
   */
  public static Supplier<Objective> sweeping(Tape tape, String obstacle) {
    return TapeObjective.compile(tape, obstacle);
  }
}

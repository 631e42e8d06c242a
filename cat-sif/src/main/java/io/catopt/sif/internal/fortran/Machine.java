package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One running copy of a {@link Program}. */
public final class Machine {
  /** The routine that a STOP statement calls. */
  static final int STOP = -1;

  /** The most loop passes and calls in one call from an element or group. */
  private static final int MAX_TICKS = 200_000_000;

  private static final int MAX_DEPTH = 100;

  /** A call with this many loop passes is worth trying to {@link Replay}. */
  private static final int LONG_CALL = 10_000;

  /** The count of loop passes is mid-array, so that no other thread's data share its cache line. */
  private static final int TICKS = 32;

  private final String file;
  private final CompiledRoutine[] routines;
  private final double[] memory;
  private final @Nullable Replay[] replays;
  private final int[] counter = new int[2 * TICKS];
  private int depth;
  private int current;

  Machine(String file, List<CompiledRoutine> routines, double[] memory) {
    this.file = file;
    this.routines = routines.toArray(CompiledRoutine[]::new);
    this.memory = memory;
    this.replays = new Replay[routines.size()];
  }

  /** Returns the memory, for passing numbers in and out. */
  public double[] memory() {
    return memory;
  }

  /** Runs a procedure. A fault in it is the file's, and so bad input. */
  public void run(int procedure) {
    counter[TICKS] = 0;
    depth = 0;
    try {
      call(procedure);
    } catch (IndexOutOfBoundsException e) {
      throw fault("uses a subscript outside its array");
    }
  }

  /** For generated code: runs a routine. */
  public void call(int routine) {
    if (routine == STOP || ++depth > MAX_DEPTH) {
      throw fault(routine == STOP ? "reached STOP" : "calls itself");
    }
    tick();
    int caller = current;
    current = routine;
    // Each call from an element's card has the whole allowance.
    counter[TICKS] = depth <= 2 ? 0 : counter[TICKS];
    Replay replay = replays[routine];
    if (replay != null) {
      replay.run(memory, () -> routines[routine].run(memory, this));
    } else {
      int before = counter[TICKS];
      routines[routine].run(memory, this);
      Replay.Footprint footprint =
          counter[TICKS] - before > LONG_CALL ? routines[routine].footprint : null;
      replays[routine] =
          footprint != null && footprint.cells().cardinality() < 10 * (counter[TICKS] - before)
              ? new Replay(footprint)
              : null;
    }
    current = caller;
    depth--;
  }

  /** For generated code: counts a loop pass. */
  public void tick() {
    if (++counter[TICKS] > MAX_TICKS) {
      throw fault("passed the limit of " + MAX_TICKS + " loop passes in one call");
    }
  }

  private InputException fault(String what) {
    return new InputException(file + ": the routine " + routines[current].name + " " + what);
  }
}

package io.catopt.sif.internal.fortran;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Skips a long call that would repeat the last one. Files often compute a whole Hessian to return
 * one entry, once for each entry. If every cell that the routine can touch is as it was before the
 * last call, then restoring what that call left is exactly the same as running it.
 */
final class Replay {
  /** A routine's own cells, and those that hold the addresses of its scalar arguments. */
  record Footprint(BitSet cells, int[] pointers) {}

  private final int[] pointers;
  private final int[] cells;
  private double[] before = new double[0];
  private double[] after = new double[0];

  Replay(Footprint footprint) {
    this.pointers = footprint.pointers();
    this.cells = IntStream.concat(IntStream.of(pointers), footprint.cells().stream()).toArray();
  }

  void run(double[] memory, Runnable routine) {
    for (int k = 0; k < pointers.length; k++) {
      cells[k] = (int) memory[pointers[k]];
    }
    double[] now = read(memory);
    if (Arrays.equals(now, before)) {
      for (int k = 0; k < cells.length; k++) {
        memory[cells[k]] = after[k];
      }
    } else {
      routine.run();
      before = now;
      after = read(memory);
    }
  }

  private double[] read(double[] memory) {
    double[] values = new double[cells.length];
    for (int k = 0; k < cells.length; k++) {
      values[k] = memory[cells[k]];
    }
    return values;
  }
}

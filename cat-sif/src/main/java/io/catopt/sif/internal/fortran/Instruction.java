package io.catopt.sif.internal.fortran;

import io.catopt.autodiff.internal.code.Node;

/** One step of a routine. Its expressions only read memory. */
sealed interface Instruction {
  /** Stores a value. */
  record Store(Node address, Node value) implements Instruction {}

  /** Goes to a mark if the condition is not 0. */
  record Jump(Node condition, Mark target) implements Instruction {}

  /** Runs another routine, whose arguments are in place. */
  record Invoke(int routine) implements Instruction {}

  /** Leaves the routine. */
  record Leave() implements Instruction {}

  /** A place to jump to: the index of an instruction, once it is known. */
  final class Mark {
    int index = -1;
  }
}

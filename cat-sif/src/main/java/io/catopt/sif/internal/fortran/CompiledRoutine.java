package io.catopt.sif.internal.fortran;

import io.catopt.autodiff.internal.code.Emitter;
import io.catopt.autodiff.internal.code.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A routine as a row of methods, each small enough for the JIT. A jump between them is a return.
 */
public final class CompiledRoutine {
  /** A node here takes half the bytes of one in a {@link io.catopt.autodiff.internal.code.Loop}. */
  private static final int NODES_PER_PIECE = 2 * Emitter.NODES_PER_METHOD;

  private static final int MEMORY = 1;
  private static final int MACHINE = 2;
  private static final int ENTRY = 3;
  private static final String MACHINE_CLASS = Machine.class.getName().replace('.', '/');

  /** One generated method. */
  public interface Piece {
    /** Runs from an instruction, and returns the next one, which is another piece's. */
    int run(double[] memory, Machine machine, int entry);
  }

  final String name;

  /** All that the routine can read or write, where that is known. */
  final Replay.@Nullable Footprint footprint;

  private final Piece[] pieceAt;

  CompiledRoutine(Unit unit, List<Instruction> instructions) {
    this.name = unit.name;
    boolean closed =
        unit.dummies.stream().noneMatch(Symbol::isArray)
            && instructions.stream().noneMatch(Instruction.Invoke.class::isInstance);
    this.footprint =
        closed
            ? new Replay.Footprint(
                unit.cells, unit.dummies.stream().mapToInt(dummy -> dummy.cell).toArray())
            : null;
    this.pieceAt = new Piece[instructions.size()];
    int[] loopDepth = new int[instructions.size() + 1];
    for (int i = 0; i < instructions.size(); i++) {
      if (instructions.get(i) instanceof Instruction.Jump jump && jump.target().index <= i) {
        loopDepth[jump.target().index + 1]++;
        loopDepth[i + 1]--;
      }
    }
    Arrays.parallelPrefix(loopDepth, Integer::sum);
    for (int from = 0, to; from < pieceAt.length; from = to) {
      to = cut(instructions, loopDepth, from);
      Arrays.fill(pieceAt, from, to, write(instructions, from, to));
    }
  }

  void run(double[] memory, Machine machine) {
    int next = 0;
    while (next < pieceAt.length) {
      next = pieceAt[next].run(memory, machine, next);
    }
  }

  private static List<Node> roots(Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      return List.of(store.address(), store.value());
    }
    return instruction instanceof Instruction.Jump jump ? List.of(jump.condition()) : List.of();
  }

  /** Returns where a piece ends: as late as fits, but inside as few loops as may be. */
  private static int cut(List<Instruction> instructions, int[] loopDepth, int from) {
    int best = from + 1;
    int nodes = 0;
    for (int to = from + 1; to <= instructions.size(); to++) {
      nodes += 3 + Node.reachable(roots(instructions.get(to - 1))).size();
      if (nodes > NODES_PER_PIECE) {
        break;
      }
      best = nodes < NODES_PER_PIECE / 4 || loopDepth[to] <= loopDepth[best] ? to : best;
    }
    return best;
  }

  private static Piece write(List<Instruction> instructions, int from, int to) {
    Emitter emitter = new Emitter(Piece.class, "run", "([DL" + MACHINE_CLASS + ";I)I");
    emitter.readMemoryFrom(MEMORY);
    MethodVisitor code = emitter.code();
    Map<Integer, Label> labels = new TreeMap<>();
    IntFunction<Label> label = index -> labels.computeIfAbsent(index, unused -> new Label());
    int[] entries =
        IntStream.range(0, instructions.size())
            .filter(i -> i < from || i >= to)
            .map(
                i ->
                    instructions.get(i) instanceof Instruction.Jump jump
                        ? jump.target().index
                        : from)
            .filter(i -> i > from && i < to)
            .distinct()
            .sorted()
            .toArray();
    code.visitVarInsn(Opcodes.ILOAD, ENTRY);
    code.visitLookupSwitchInsn(
        label.apply(from), entries, IntStream.of(entries).mapToObj(label).toArray(Label[]::new));
    for (int i = from; i < to; i++) {
      code.visitLabel(label.apply(i));
      Instruction instruction = instructions.get(i);
      emitter.begin(roots(instruction), ENTRY + 1);
      if (instruction instanceof Instruction.Store store) {
        code.visitVarInsn(Opcodes.ALOAD, MEMORY);
        emitter.pushIndex(store.address());
        emitter.push(store.value());
        code.visitInsn(Opcodes.DASTORE);
      } else if (instruction instanceof Instruction.Jump jump) {
        writeJump(emitter, jump, i, label.apply(jump.target().index));
      } else if (instruction instanceof Instruction.Invoke invoke) {
        code.visitVarInsn(Opcodes.ALOAD, MACHINE);
        code.visitLdcInsn(invoke.routine());
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, MACHINE_CLASS, "call", "(I)V", false);
      } else {
        code.visitJumpInsn(Opcodes.GOTO, label.apply(instructions.size()));
      }
    }
    code.visitJumpInsn(Opcodes.GOTO, label.apply(to));
    labels.forEach(
        (index, exit) -> {
          if (index < from || index >= to) {
            code.visitLabel(exit);
            code.visitLdcInsn(index);
            code.visitInsn(Opcodes.IRETURN);
          }
        });
    return emitter.load(Piece.class);
  }

  private static void writeJump(Emitter emitter, Instruction.Jump jump, int index, Label target) {
    MethodVisitor code = emitter.code();
    if (jump.target().index <= index) {
      code.visitVarInsn(Opcodes.ALOAD, MACHINE);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, MACHINE_CLASS, "tick", "()V", false);
    }
    emitter.jumpIf(jump.condition(), target);
  }
}

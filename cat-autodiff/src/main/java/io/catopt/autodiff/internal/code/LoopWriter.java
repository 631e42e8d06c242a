package io.catopt.autodiff.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes one {@link Loop.Body}. */
final class LoopWriter {
  private static final int ARRAYS = 1;
  private static final int TABLES = 2;
  private static final int PASS = 3;
  private static final int END = 4;

  private final Emitter emitter = new Emitter(Loop.Body.class, "run", "([[D[[III)V");
  private final MethodVisitor code = emitter.code();
  private final int[] arrayLocals;
  private final int[] tableLocals;
  private int nextLocal = END + 1;

  private LoopWriter(List<Place> places, boolean watched) {
    emitter.watch(watched);
    returnIfEmpty();
    arrayLocals = unpack(ARRAYS, places.stream().mapToInt(Place::array).toArray());
    tableLocals = unpack(TABLES, places.stream().mapToInt(Place::table).toArray());
  }

  static Loop.Body compile(List<Place> inputs, List<Loop.Output> outputs, boolean watched) {
    List<Place> places = new ArrayList<>(inputs);
    outputs.forEach(output -> places.add(output.place()));
    return new LoopWriter(places, watched).write(inputs, outputs);
  }

  private void returnIfEmpty() {
    Label passes = new Label();
    code.visitVarInsn(Opcodes.ILOAD, PASS);
    code.visitVarInsn(Opcodes.ILOAD, END);
    code.visitJumpInsn(Opcodes.IF_ICMPLT, passes);
    code.visitInsn(Opcodes.RETURN);
    code.visitLabel(passes);
  }

  private int[] unpack(int argument, int[] numbers) {
    int[] locals = new int[IntStream.of(numbers).max().orElse(-1) + 1];
    for (int number : numbers) {
      if (number >= 0 && locals[number] == 0) {
        locals[number] = nextLocal++;
        code.visitVarInsn(Opcodes.ALOAD, argument);
        code.visitLdcInsn(number);
        code.visitInsn(Opcodes.AALOAD);
        code.visitVarInsn(Opcodes.ASTORE, locals[number]);
      }
    }
    return locals;
  }

  private Loop.Body write(List<Place> inputs, List<Loop.Output> outputs) {
    // A sum into one fixed place stays in a register until the loop ends.
    int[] sums = new int[outputs.size()];
    for (int k = 0; k < sums.length; k++) {
      if (outputs.get(k).adds() && outputs.get(k).place().isFixed()) {
        sums[k] = nextLocal;
        nextLocal += 2;
        code.visitInsn(Opcodes.DCONST_0);
        code.visitVarInsn(Opcodes.DSTORE, sums[k]);
      }
    }
    Label top = new Label();
    Label done = new Label();
    code.visitLabel(top);
    code.visitVarInsn(Opcodes.ILOAD, PASS);
    code.visitVarInsn(Opcodes.ILOAD, END);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    emitter.readInputsWith(
        number -> {
          address(inputs.get(number));
          code.visitInsn(Opcodes.DALOAD);
        });
    emitter.begin(outputs.stream().map(Loop.Output::value).toList(), nextLocal);
    for (int k = 0; k < sums.length; k++) {
      Loop.Output output = outputs.get(k);
      if (sums[k] > 0) {
        code.visitVarInsn(Opcodes.DLOAD, sums[k]);
        emitter.push(output.value());
        code.visitInsn(Opcodes.DADD);
        code.visitVarInsn(Opcodes.DSTORE, sums[k]);
      } else {
        store(output, () -> emitter.push(output.value()));
      }
    }
    code.visitIincInsn(PASS, 1);
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(done);
    IntStream.range(0, sums.length)
        .filter(k -> sums[k] > 0)
        .forEach(k -> store(outputs.get(k), () -> code.visitVarInsn(Opcodes.DLOAD, sums[k])));
    code.visitInsn(Opcodes.RETURN);
    return emitter.load(Loop.Body.class);
  }

  private void store(Loop.Output output, Runnable pushValue) {
    address(output.place());
    if (output.adds()) {
      code.visitInsn(Opcodes.DUP2);
      code.visitInsn(Opcodes.DALOAD);
    }
    pushValue.run();
    if (output.adds()) {
      code.visitInsn(Opcodes.DADD);
    }
    code.visitInsn(Opcodes.DASTORE);
  }

  /** Pushes the array and the index. */
  private void address(Place place) {
    code.visitVarInsn(Opcodes.ALOAD, arrayLocals[place.array()]);
    if (place.table() >= 0) {
      code.visitVarInsn(Opcodes.ALOAD, tableLocals[place.table()]);
    }
    code.visitLdcInsn(place.base());
    if (place.stride() != 0) {
      code.visitVarInsn(Opcodes.ILOAD, PASS);
      code.visitLdcInsn(place.stride());
      code.visitInsn(Opcodes.IMUL);
      code.visitInsn(Opcodes.IADD);
    }
    if (place.table() >= 0) {
      code.visitInsn(Opcodes.IALOAD);
    }
  }
}

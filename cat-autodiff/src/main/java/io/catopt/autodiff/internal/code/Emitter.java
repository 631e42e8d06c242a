package io.catopt.autodiff.internal.code;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the bytecode of expressions into one method of one new class. */
public final class Emitter {
  /** About this many nodes fill the 8000 bytes beyond which HotSpot does not compile a method. */
  public static final int NODES_PER_METHOD = 450;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodVisitor code;
  private final Map<Node, Integer> uses = new HashMap<>();
  private final Map<Node, Integer> locals = new HashMap<>();
  private int nextLocal;
  private IntConsumer inputs =
      number -> {
        throw new IllegalStateException("there is no input " + number);
      };
  private int memoryLocal;
  private boolean watched;

  /** Starts a class that implements the one method of an interface. */
  public Emitter(Class<?> contract, String method, String descriptor) {
    String[] interfaces = {contract.getName().replace('.', '/')};
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        Emitter.class.getPackageName().replace('.', '/') + "/Generated",
        null,
        "java/lang/Object",
        interfaces);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    code = writer.visitMethod(Opcodes.ACC_PUBLIC, method, descriptor, null, null);
  }

  /** Returns the method being written. */
  public MethodVisitor code() {
    return code;
  }

  /** Says how to push the input with a given number. */
  public void readInputsWith(IntConsumer pushInput) {
    inputs = pushInput;
  }

  /** Says whether to use the operations of {@link Watched}. */
  void watch(boolean isWatched) {
    watched = isWatched;
  }

  /** Says which local holds the array that {@link Op#LOAD} reads. */
  public void readMemoryFrom(int local) {
    memoryLocal = local;
  }

  /** Starts on expressions that share their common parts, in locals from {@code firstLocal} on. */
  public void begin(List<Node> roots, int firstLocal) {
    uses.clear();
    locals.clear();
    nextLocal = firstLocal;
    roots.forEach(root -> uses.merge(root, 1, Integer::sum));
    for (Node node : Node.reachable(roots)) {
      node.operands.forEach(operand -> uses.merge(operand, 1, Integer::sum));
    }
  }

  /** Pushes a double. */
  public void push(Node node) {
    Integer local = locals.get(node);
    if (local != null) {
      code.visitVarInsn(Opcodes.DLOAD, local);
      return;
    }
    compute(node);
    if (!node.isConstant() && uses.getOrDefault(node, 0) > 1) {
      code.visitInsn(Opcodes.DUP2);
      code.visitVarInsn(Opcodes.DSTORE, nextLocal);
      locals.put(node, nextLocal);
      nextLocal += 2;
    }
  }

  /** Pushes a whole-valued expression as an int, doing its sums and products in ints. */
  public void pushIndex(Node node) {
    boolean whole =
        node.op == Op.ADD
            || node.op == Op.SUBTRACT
            || node.op == Op.MULTIPLY
            || node.op == Op.CHECK;
    if (node.isConstant()) {
      code.visitLdcInsn((int) node.number);
    } else if (whole && uses.getOrDefault(node, 0) <= 1) {
      computeIndex(node);
    } else {
      push(node);
      code.visitInsn(Opcodes.D2I);
    }
  }

  /** Jumps if a condition is not 0. A comparison is branched on as it is, without making 0 or 1. */
  public void jumpIf(Node condition, Label target) {
    Node test = condition;
    boolean negated = false;
    while (test.op == Op.EQUAL && test.operand(1).is(0)) {
      test = test.operand(0);
      negated = !negated;
    }
    if (test.isConstant()) {
      if (test.is(0) == negated) {
        code.visitJumpInsn(Opcodes.GOTO, target);
      }
      return;
    }
    boolean compares = test.op == Op.LESS || test.op == Op.AT_MOST || test.op == Op.EQUAL;
    push(compares ? test.operand(0) : test);
    if (compares) {
      push(test.operand(1));
    } else {
      code.visitInsn(Opcodes.DCONST_0);
    }
    code.visitInsn(Opcodes.DCMPG);
    code.visitJumpInsn(
        switch (test.op) {
          case LESS -> negated ? Opcodes.IFGE : Opcodes.IFLT;
          case AT_MOST -> negated ? Opcodes.IFGT : Opcodes.IFLE;
          case EQUAL -> negated ? Opcodes.IFNE : Opcodes.IFEQ;
          default -> negated ? Opcodes.IFEQ : Opcodes.IFNE;
        },
        target);
  }

  private void computeIndex(Node node) {
    pushIndex(node.operand(0));
    pushIndex(node.operand(1));
    if (node.op == Op.CHECK) {
      code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/util/Objects", "checkIndex", "(II)I", false);
    } else {
      code.visitInsn(
          node.op == Op.ADD ? Opcodes.IADD : node.op == Op.SUBTRACT ? Opcodes.ISUB : Opcodes.IMUL);
    }
  }

  private void compute(Node node) {
    switch (node.op) {
      case CONSTANT -> code.visitLdcInsn(node.number);
      case INPUT -> inputs.accept((int) node.number);
      case LOAD -> {
        code.visitVarInsn(Opcodes.ALOAD, memoryLocal);
        pushIndex(node.operand(0));
        code.visitInsn(Opcodes.DALOAD);
      }
      case CHECK -> {
        computeIndex(node);
        code.visitInsn(Opcodes.I2D);
      }
      default -> {
        for (Node operand : node.operands) {
          push(operand);
        }
        // A constant divisor is the same at every point, and the JIT may multiply instead.
        boolean plain = node.op == Op.DIVIDE && node.operand(1).isConstant();
        if (watched && !plain && Watched.covers(node.op)) {
          call(Watched.class, node.op);
        } else {
          apply(node.op);
        }
      }
    }
  }

  private void apply(Op op) {
    switch (op) {
      case ALIAS -> {}
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case MOD -> code.visitInsn(Opcodes.DREM);
      case TRUNCATE, ROUND, SIGN, LESS, AT_MOST, EQUAL, SELECT -> call(Arithmetic.class, op);
      case TANH,
          SECH_SQUARED,
          LOG2,
          SOFTPLUS,
          SIGMOID,
          LOG_ADD_EXP,
          SHIFT,
          COSINE_OF,
          ERF,
          ERFC,
          LOG_GAMMA,
          POLYGAMMA,
          NORMAL_LOG_CDF,
          NORMAL_RATIO,
          NORMAL_GAP ->
          call(SpecialFunctions.class, op);
      default -> call(Math.class, op);
    }
  }

  private void call(Class<?> owner, Op op) {
    String[] words = op.name().split("_", -1);
    StringBuilder name = new StringBuilder(words[0].toLowerCase(Locale.ROOT));
    for (int k = 1; k < words.length; k++) {
      name.append(words[k].charAt(0)).append(words[k].substring(1).toLowerCase(Locale.ROOT));
    }
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        owner.getName().replace('.', '/'),
        name.toString(),
        "(" + "D".repeat(op.arity()) + ")D",
        false);
  }

  /** Finishes the class, and returns an instance. */
  public <T> T load(Class<T> contract) {
    code.visitMaxs(0, 0);
    return contract.cast(Classes.instanceOf(writer.toByteArray()));
  }
}

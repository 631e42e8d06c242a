package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fortran 77's mathematical functions, under their generic and specific names. */
final class Intrinsics {
  /** A null type follows the arguments; an op of ALIAS only converts; SUBTRACT stands for DIM. */
  private record Intrinsic(Op op, @Nullable ValueType type) {}

  private static final Map<String, Intrinsic> TABLE = new HashMap<>();

  static {
    for (Op op :
        List.of(
            Op.SQRT, Op.EXP, Op.LOG, Op.LOG10, Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN,
            Op.ATAN2, Op.SINH, Op.COSH, Op.TANH)) {
      define(op, ValueType.REAL, op.name(), "D" + op.name());
    }
    define(Op.LOG, ValueType.REAL, "ALOG");
    define(Op.LOG10, ValueType.REAL, "ALOG10");
    define(Op.ABS, null, "ABS", "DABS", "IABS");
    define(Op.MOD, null, "MOD", "AMOD", "DMOD");
    define(Op.SIGN, null, "SIGN", "DSIGN", "ISIGN");
    define(Op.SUBTRACT, null, "DIM", "DDIM", "IDIM");
    for (Op op : List.of(Op.MIN, Op.MAX)) {
      define(op, null, op.name(), op + "0");
      define(op, ValueType.REAL, "A" + op + "0", "A" + op + "1", "D" + op + "1");
      define(op, ValueType.INTEGER, op + "1");
    }
    define(Op.MULTIPLY, ValueType.REAL, "DPROD");
    define(Op.TRUNCATE, ValueType.REAL, "AINT", "DINT");
    define(Op.ROUND, ValueType.REAL, "ANINT", "DNINT");
    define(Op.ROUND, ValueType.INTEGER, "NINT", "IDNINT");
    define(Op.ALIAS, ValueType.INTEGER, "INT", "IFIX", "IDINT");
    define(Op.ALIAS, ValueType.REAL, "REAL", "FLOAT", "DFLOAT", "SNGL", "DBLE");
  }

  private Intrinsics() {}

  private static void define(Op op, @Nullable ValueType type, String... names) {
    for (String name : names) {
      TABLE.put(name, new Intrinsic(op, type));
    }
  }

  static boolean exists(String name) {
    return TABLE.containsKey(name);
  }

  static Value apply(Graph graph, String name, List<Value> arguments) {
    Intrinsic intrinsic = TABLE.get(name);
    if (intrinsic == null) {
      throw new InputException(
          name + " is not an array, a mathematical intrinsic, or a function defined in this file");
    }
    Op op = intrinsic.op();
    boolean variadic = op == Op.MIN || op == Op.MAX;
    if (variadic ? arguments.size() < 2 : arguments.size() != op.arity()) {
      throw new InputException(
          name + " takes " + op.arity() + " arguments, but is given " + arguments.size());
    }
    Node[] nodes =
        arguments.stream().map(argument -> argument.as(ValueType.REAL, graph)).toArray(Node[]::new);
    Node result =
        variadic
            ? Stream.of(nodes).reduce((a, b) -> graph.of(op, a, b)).orElseThrow()
            : op == Op.ALIAS ? nodes[0] : graph.of(op, nodes);
    result = op == Op.SUBTRACT ? graph.of(Op.MAX, result, graph.constant(0)) : result;
    ValueType natural =
        arguments.stream().allMatch(argument -> argument.type() == ValueType.INTEGER)
            ? ValueType.INTEGER
            : ValueType.REAL;
    ValueType type = Objects.requireNonNullElse(intrinsic.type(), natural);
    return new Value(new Value(result, natural).as(type, graph), type);
  }
}

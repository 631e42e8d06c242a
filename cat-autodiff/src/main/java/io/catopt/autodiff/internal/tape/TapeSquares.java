package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The outermost squares of a tape that is their weighted sum.
 *
 * @param weights the derivative of f by each node that is such a square, and 0 for the others
 */
record TapeSquares(double[] weights, OptionalLong count) {
  /** A summand w·r² of f, where r is a node. */
  record Square(int root, double weight) {}

  static Optional<TapeSquares> of(Tape tape) {
    double[] weights = new double[tape.size()];
    weights[tape.size() - 1] = 1;
    double constant = 0;
    long count = 0;
    for (int node = tape.size() - 1; node >= 0; node--) {
      double weight = weights[node];
      if (weight == 0 || factorOfSquare(tape, node) * weight > 0) {
        count += weight == 0 ? 0 : 1;
        continue;
      }
      weights[node] = 0;
      if (tape.isConstant(node)) {
        constant += weight * tape.numbers()[node];
      } else if (!tape.isLinear(node)) {
        return Optional.empty();
      }
      for (int k = 0; k < tape.op(node).arity(); k++) {
        weights[tape.operand(node, k)] += weight * tape.coefficient(node, k);
      }
    }
    return Optional.of(
        new TapeSquares(weights, constant == 0 ? OptionalLong.of(count) : OptionalLong.empty()));
  }

  /**
   * Returns the same with a weight for each place of a circuit, instead of each node of its tape.
   */
  TapeSquares at(Circuit circuit) {
    double[] placed = new double[circuit.size()];
    for (int node = 0; node < weights.length; node++) {
      if (weights[node] != 0) {
        placed[circuit.places()[node]] = weights[node];
      }
    }
    return new TapeSquares(placed, count);
  }

  /** Returns the squares of the tape that this was found on. */
  List<Square> list(Tape tape) {
    List<Square> squares = new ArrayList<>();
    for (int node = 0; node < weights.length; node++) {
      if (weights[node] != 0) {
        int a = tape.operand(node, 0);
        int root = tape.op(node) == Op.POW ? a : Math.min(a, tape.operand(node, 1));
        squares.add(new Square(root, weights[node] * factorOfSquare(tape, node)));
      }
    }
    return squares;
  }

  /** Returns c if a node is c·r², written as a power or as a product, and otherwise 0. */
  static double factorOfSquare(Tape tape, int node) {
    int a = tape.operand(node, 0);
    int b = tape.operand(node, 1);
    if (tape.op(node) == Op.POW) {
      return tape.isConstant(b) && tape.numbers()[b] == 2 ? 1 : 0;
    }
    return tape.op(node) == Op.MULTIPLY ? multiple(tape, Math.max(a, b), Math.min(a, b)) : 0;
  }

  /** Returns c if a node is c times an earlier one, and otherwise 0. */
  private static double multiple(Tape tape, int node, int of) {
    Op op = tape.op(node);
    if (node == of || !tape.isLinear(node) || op == Op.ADD || op == Op.SUBTRACT) {
      return node == of ? 1 : 0;
    }
    int k = tape.isConstant(tape.operand(node, 0)) ? 1 : 0;
    return tape.coefficient(node, k) * multiple(tape, tape.operand(node, k), of);
  }
}

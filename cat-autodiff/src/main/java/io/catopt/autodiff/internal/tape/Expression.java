package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;

/** An operation on earlier expressions, as a user's function records it. */
public final class Expression {
  final Op op;

  /** The operands, with the last real one repeated. A constant or an input is its own. */
  final Expression first;

  final Expression second;
  final Expression third;

  /** A constant's value, or an input's index. */
  final double number;

  /**
   * The pass of a {@link Recorder} that last took this node, and its place on that tape. Constants,
   * which threads share, have none.
   */
  long placedOn;

  int place;

  private Expression(Op op, double number) {
    this.op = op;
    this.number = number;
    this.first = this;
    this.second = this;
    this.third = this;
  }

  private Expression(Op op, Expression first, Expression second, Expression third) {
    this.op = op;
    this.number = 0;
    this.first = first;
    this.second = second;
    this.third = third;
  }

  /** Returns a known number. */
  public static Expression constant(double value) {
    return new Expression(Op.CONSTANT, value);
  }

  /** Returns a new symbol for the input with this index. */
  public static Expression input(int index) {
    return new Expression(Op.INPUT, index);
  }

  /** Returns an operation on one operand. */
  public static Expression of(Op op, Expression a) {
    return of(op, a, a, a);
  }

  /** Returns an operation on two. */
  public static Expression of(Op op, Expression a, Expression b) {
    return of(op, a, b, b);
  }

  /** Returns an operation on three, or on fewer with the last repeated. */
  public static Expression of(Op op, Expression a, Expression b, Expression c) {
    if (a.op == Op.CONSTANT && b.op == Op.CONSTANT && c.op == Op.CONSTANT) {
      double value = op.apply(a.number, b.number, c.number);
      // An operation that fails is kept, so that a diagnosis can name it and its datum.
      if (Double.isFinite(value) || !Double.isFinite(a.number + b.number)) {
        return constant(value);
      }
    }
    // A datum of 0 makes its term constant. Under a root or a power, the rules would give 0 × ∞.
    boolean vanishes =
        (op == Op.MULTIPLY && (a.is(0) || b.is(0))) || (op == Op.DIVIDE && a.is(0) && !b.is(0));
    return vanishes ? constant(0) : new Expression(op, a, b, c);
  }

  /** Returns the operation. */
  public Op op() {
    return op;
  }

  /** Returns an operand. */
  public Expression operand(int k) {
    return k == 0 ? first : k == 1 ? second : third;
  }

  /** Returns whether this is the given known number. */
  public boolean is(double value) {
    return op == Op.CONSTANT && number == value;
  }
}

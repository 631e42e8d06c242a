package io.catopt.sif.internal.fortran;

import java.util.List;

/** A parsed expression. */
public sealed interface Expression {
  /** Parses a whole text. */
  static Expression parse(String text) {
    Parser parser = new Parser(text);
    Expression expression = parser.expression();
    parser.expectEnd();
    return expression;
  }

  /** Returns whether it refers to an array or to a function that is not intrinsic. */
  default boolean needsMemory() {
    if (this instanceof Operation operation) {
      return operation.operands().stream().anyMatch(Expression::needsMemory);
    }
    return this instanceof Call call
        && (!Intrinsics.exists(call.name())
            || call.arguments().stream().anyMatch(Expression::needsMemory));
  }

  /** A constant. */
  record Literal(double value, ValueType type) implements Expression {}

  /** A variable, or a whole array. */
  record Variable(String name) implements Expression {}

  /** A function's value or an array's entry; only the declarations tell which. */
  record Call(String name, List<Expression> arguments) implements Expression {}

  /** An operator, as it is spelt, with one or two operands. */
  record Operation(String operator, List<Expression> operands) implements Expression {}
}

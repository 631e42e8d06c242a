package io.catopt.sif.internal.fortran;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import java.util.Optional;

/** Gives names their meaning, and with that turns expressions into nodes by Fortran's rules. */
public interface Scope {
  /** Returns the graph that nodes are made in. */
  Graph graph();

  /** Returns a variable's value. */
  Value variable(String name);

  /** Returns the value of an array's entry or of the program's own function, if the name is one. */
  Optional<Value> entryOrFunction(Expression.Call call);

  /** Returns an expression's value. */
  default Value evaluate(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return new Value(graph().constant(literal.value()), literal.type());
    }
    if (expression instanceof Expression.Variable variable) {
      return variable(variable.name());
    }
    if (expression instanceof Expression.Call call) {
      return entryOrFunction(call)
          .orElseGet(
              () ->
                  Intrinsics.apply(
                      graph(),
                      call.name(),
                      call.arguments().stream().map(this::evaluate).toList()));
    }
    Expression.Operation operation = (Expression.Operation) expression;
    Value left = evaluate(operation.operands().get(0));
    return operation.operands().size() == 1
        ? Operators.unary(graph(), operation.operator(), left)
        : Operators.binary(
            graph(), operation.operator(), left, evaluate(operation.operands().get(1)));
  }

  /** Returns an expression's node, converted to a type. */
  default Node evaluate(Expression expression, ValueType type) {
    return evaluate(expression).as(type, graph());
  }
}

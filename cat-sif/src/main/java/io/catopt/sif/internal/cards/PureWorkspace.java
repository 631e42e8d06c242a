package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.sif.internal.fortran.Expression;
import io.catopt.sif.internal.fortran.Scope;
import io.catopt.sif.internal.fortran.Value;
import io.catopt.sif.internal.fortran.ValueType;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Follows assignments symbolically, so that a temporary is only a name for an expression. */
final class PureWorkspace implements Workspace, Scope {
  private final Graph graph;
  private final Map<String, Value> values = new HashMap<>();

  PureWorkspace(Graph graph, Map<String, ValueType> temporaries) {
    this.graph = graph;
    temporaries.forEach((name, type) -> values.put(name, new Value(graph.constant(0), type)));
  }

  @Override
  public Graph graph() {
    return graph;
  }

  @Override
  public Value variable(String name) {
    Value value = values.get(name);
    if (value == null) {
      throw new InputException(
          name
              + " is not a variable or parameter of this type, and is not declared under"
              + " TEMPORARIES");
    }
    return value;
  }

  @Override
  public Optional<Value> entryOrFunction(Expression.Call call) {
    return Optional.empty();
  }

  @Override
  public void bind(String name, Node value) {
    values.put(name, new Value(value, ValueType.REAL));
  }

  @Override
  public void assign(Expression target, Expression value) {
    assignIf(new Expression.Literal(1, ValueType.LOGICAL), target, value);
  }

  @Override
  public void assignIf(Expression condition, Expression target, Expression value) {
    if (!(target instanceof Expression.Variable variable)) {
      throw new InputException("only a variable can be assigned to");
    }
    Value old = variable(variable.name());
    values.put(
        variable.name(),
        new Value(
            graph.of(
                Op.SELECT,
                evaluate(condition, ValueType.LOGICAL),
                evaluate(value, old.type()),
                old.node()),
            old.type()));
  }

  @Override
  public Node result(Expression value, int order) {
    return evaluate(value, ValueType.REAL);
  }
}

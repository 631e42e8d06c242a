package io.catopt.sif.internal.cards;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.sif.internal.fortran.Expression;
import io.catopt.sif.internal.fortran.Procedure;
import io.catopt.sif.internal.fortran.ValueType;

/** Writes a type's cards as a Fortran procedure, which skips derivatives beyond the order asked. */
record RoutineWorkspace(Procedure code, Node orderAsked) implements Workspace {
  @Override
  public Graph graph() {
    return code.graph();
  }

  @Override
  public void bind(String name, Node value) {
    code.bind(name, value);
  }

  @Override
  public void assign(Expression target, Expression value) {
    code.assign(target, value);
  }

  @Override
  public void assignIf(Expression condition, Expression target, Expression value) {
    code.onlyIf(code.evaluate(condition, ValueType.LOGICAL), () -> code.assign(target, value));
  }

  @Override
  public Node result(Expression value, int order) {
    Node[] result = new Node[1];
    code.onlyIf(
        graph().of(Op.AT_MOST, graph().constant(order), orderAsked),
        () -> result[0] = code.keep(code.evaluate(value, ValueType.REAL)));
    return result[0];
  }
}

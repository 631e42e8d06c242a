package io.catopt.sif.internal.cards;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.sif.internal.fortran.Expression;

/** Where a type's cards are carried out: as pure expressions, or as a routine with memory. */
interface Workspace {
  Graph graph();

  /** Gives a real variable a value. */
  void bind(String name, Node value);

  void assign(Expression target, Expression value);

  void assignIf(Expression condition, Expression target, Expression value);

  /** Returns the present value of an expression that is needed from this order of derivative up. */
  Node result(Expression value, int order);
}

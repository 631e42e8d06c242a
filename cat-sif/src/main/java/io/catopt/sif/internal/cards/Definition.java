package io.catopt.sif.internal.cards;

import io.catopt.sif.internal.fortran.Expression;
import java.util.List;

/** An A, I, E, F, G or H card with its continuations. */
record Definition(Card card, Expression value) {
  char kind() {
    return card.code().charAt(0);
  }

  /** Carries out an A, I or E card. */
  void assignIn(Workspace workspace) {
    Expression second = Expression.parse(card.field(2));
    if (kind() == 'A') {
      workspace.assign(second, value);
    } else {
      workspace.assignIf(
          kind() == 'I' ? second : new Expression.Operation(".NOT.", List.of(second)),
          Expression.parse(card.field(3)),
          value);
    }
  }

  boolean needsMemory() {
    return value.needsMemory()
        || ("AIE".indexOf(kind()) >= 0 && card.field(kind() == 'A' ? 2 : 3).contains("("));
  }
}

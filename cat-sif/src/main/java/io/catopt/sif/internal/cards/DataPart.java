package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Runs the data part: it compiles each card once, and repeats those in loops. */
final class DataPart {
  /** A loop's cost is judged from its first passes once they have taken this much. */
  private static final int SAMPLE = 3_000_000;

  private record Action(SourceLine line, Runnable work) {}

  private final Parameters parameters = new Parameters();
  final ProblemData problem = new ProblemData();
  private final LinearSections linear = new LinearSections(parameters, problem);
  private final NonlinearSections nonlinear = new NonlinearSections(parameters, problem);
  private final Overrides overrides;
  private final Deque<DoLoop> open = new ArrayDeque<>();
  private String section = "NAME";
  private long executed;

  DataPart(List<Card> cards, Overrides overrides) {
    this.overrides = overrides;
    for (Card card : cards) {
      card.line().blame(() -> read(card));
    }
    requireLoopsClosed();
  }

  private void requireLoopsClosed() {
    if (!open.isEmpty()) {
      throw open.element()
          .card
          .line()
          .error("this loop is not closed by OD or ND within its section");
    }
  }

  private void read(Card card) {
    if (card.isIndicator()) {
      requireLoopsClosed();
      section = card.keyword();
      return;
    }
    switch (card.code()) {
      case "DO" -> {
        SifLimits.check(open.size() + 1, SifLimits.LOOP_DEPTH, "nested loops");
        open.push(new DoLoop(card));
      }
      case "DI" ->
          open.stream()
                  .filter(loop -> loop.card.field(2).equals(card.field(2)))
                  .findFirst()
                  .orElseThrow(
                      () -> new InputException("no loop over '" + card.field(2) + "' is open"))
                  .step =
              parameters.integerSlot(card.field(3));
      case "OD" -> close(1);
      case "ND" -> close(open.size());
      default ->
          submit(
              new Action(
                  card.line(),
                  Parameters.computes(card.code())
                      ? parameters.compile(card, overrides.of(card))
                      : compile(card)));
    }
  }

  private Runnable compile(Card card) {
    return switch (section) {
      case "VARIABLES", "COLUMNS" -> linear.variable(card);
      case "GROUPS", "ROWS", "CONSTRAINTS" -> linear.group(card);
      case "CONSTANTS", "RHS", "RHS'" -> linear.constant(card);
      case "BOUNDS" -> linear.bound(card);
      case "START POINT" -> linear.start(card);
      case "QUADRATIC", "HESSIAN", "QUADS", "QUADOBJ", "QSECTION", "QMATRIX" ->
          linear.quadratic(card);
      case "ELEMENT TYPE" -> nonlinear.elementType(card);
      case "ELEMENT USES" -> nonlinear.elementUse(card);
      case "GROUP TYPE" -> nonlinear.groupType(card);
      case "GROUP USES" -> nonlinear.groupUse(card);
      // Ranges belong to constraints, and a bound on f is only a remark.
      case "RANGES", "OBJECT BOUND" -> Parameters::ignore;
      default -> throw card.unknownCode(section);
    };
  }

  private void close(int count) {
    for (int k = 0; k < count && !open.isEmpty(); k++) {
      DoLoop loop = open.pop();
      submit(new Action(loop.card.line(), loop));
    }
  }

  private void submit(Action action) {
    if (open.isEmpty()) {
      execute(action);
    } else {
      open.element().body.add(action);
    }
  }

  private void execute(Action action) {
    try {
      action.work().run();
      SifLimits.check((double) ++executed, SifLimits.CARDS_EXECUTED, "cards executed");
      SifLimits.check((double) problem.terms.size(), SifLimits.ENTRIES, "coefficients");
    } catch (InputException e) {
      throw action.line().locate(e);
    }
  }

  private final class DoLoop implements Runnable {
    final Card card;
    final List<Action> body = new ArrayList<>();
    final int index;
    final int first;
    final int last;
    int step = -1;

    DoLoop(Card card) {
      this.card = card;
      this.index = parameters.integerSlot(card.field(2));
      this.first = parameters.integerSlot(card.field(3));
      this.last = parameters.integerSlot(card.field(5));
    }

    @Override
    public void run() {
      long from = parameters.integer(first);
      long stride = step < 0 ? 1 : parameters.integer(step);
      if (stride == 0) {
        throw new InputException("the loop's increment is 0");
      }
      long passes = (parameters.integer(last) - from + stride) / stride;
      SifLimits.check(
          (double) passes * (1 + body.size()), SifLimits.CARDS_EXECUTED, "cards executed");
      long before = executed;
      for (long pass = 0; pass < passes; pass++) {
        parameters.setInteger(index, (double) (from + pass * stride));
        executed++;
        for (Action action : body) {
          execute(action);
        }
        if (executed - before > SAMPLE) {
          // A third, because inner loops that shorten make the first passes the dearest.
          SifLimits.check(
              (double) (executed - before) / (double) (pass + 1) * (double) passes / 3,
              SifLimits.CARDS_EXECUTED,
              "cards executed");
        }
      }
    }
  }
}

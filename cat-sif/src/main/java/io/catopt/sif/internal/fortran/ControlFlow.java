package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a routine's executable statements into instructions. */
final class ControlFlow {
  private static final int MAX_BLOCKS = 100;

  /** An open DO or IF. A loop continues at {@code next}; an IF's next branch starts there. */
  private record Construct(
      SourceLine line,
      boolean isLoop,
      int endLabel,
      Instruction.Mark next,
      Instruction.Mark end,
      Runnable repeat) {}

  private final Procedure code;
  private final Graph graph;
  private final Map<Integer, Instruction.Mark> labels = new HashMap<>();
  private final Map<Integer, SourceLine> firstJumps = new HashMap<>();
  private final Deque<Construct> open = new ArrayDeque<>();
  private SourceLine line = new SourceLine("", 0);

  ControlFlow(Procedure code) {
    this.code = code;
    this.graph = code.graph();
  }

  void translate(List<Statement> statements) {
    for (Statement statement : statements) {
      line = statement.line();
      line.blame(() -> translate(statement));
    }
    if (!open.isEmpty()) {
      throw open.element().line().error("this DO or IF is never closed");
    }
    firstJumps.forEach(
        (label, where) -> {
          if (mark(label).index < 0) {
            throw where.error("no statement has the label " + label);
          }
        });
  }

  private void translate(Statement statement) {
    if (statement.label() != 0) {
      if (mark(statement.label()).index >= 0) {
        throw new InputException("the label " + statement.label() + " is used twice");
      }
      code.place(mark(statement.label()));
    }
    Parser parser = new Parser(statement.text());
    if (parser.seesAssignment() || !readConstruct(parser)) {
      readAction(parser);
    }
    while (statement.label() != 0
        && !open.isEmpty()
        && open.element().endLabel() == statement.label()) {
      close(true);
    }
  }

  private Instruction.Mark mark(int label) {
    return labels.computeIfAbsent(label, unused -> new Instruction.Mark());
  }

  private Instruction.Mark target(int label) {
    firstJumps.putIfAbsent(label, line);
    return mark(label);
  }

  private boolean readConstruct(Parser parser) {
    if (parser.sees("IF(")) {
      parser.expect("IF");
      readIf(parser, code.evaluate(parser.primary()));
      return true;
    }
    if (parser.accept("DO")) {
      readLoop(parser, parser.seesDigit() ? parser.label() : 0);
    } else if (parser.accept("ELSE")) {
      readElse(parser);
    } else if (parser.sees("ENDIF") || parser.sees("ENDDO")) {
      close(!parser.accept("ENDIF") && parser.accept("ENDDO"));
    } else {
      return false;
    }
    parser.expectEnd();
    return true;
  }

  private void readIf(Parser parser, Value test) {
    if (parser.rest().equals("THEN")) {
      code.jumpUnless(test.as(ValueType.LOGICAL, graph), begin(false, 0, () -> {}).next());
    } else if (parser.seesDigit()) {
      List<Integer> branches = parser.list(parser::label);
      if (branches.size() != 3) {
        throw new InputException("an arithmetic IF needs three labels");
      }
      code.jumpIf(graph.of(Op.LESS, test.node(), graph.constant(0)), target(branches.get(0)));
      code.jumpUnless(test.node(), target(branches.get(1)));
      code.jump(target(branches.get(2)));
    } else {
      code.onlyIf(test.as(ValueType.LOGICAL, graph), () -> readAction(parser));
    }
  }

  private void readElse(Parser parser) {
    Construct previous = innermost(false);
    code.jump(previous.end());
    code.place(previous.next());
    open.pop();
    open.push(
        new Construct(
            previous.line(), false, 0, new Instruction.Mark(), previous.end(), previous.repeat()));
    if (parser.accept("IF")) {
      code.jumpUnless(code.evaluate(parser.primary(), ValueType.LOGICAL), open.element().next());
      parser.expect("THEN");
    }
  }

  private void readLoop(Parser parser, int endLabel) {
    parser.accept(",");
    Instruction.Mark top = new Instruction.Mark();
    if (parser.sees("WHILE(")) {
      parser.expect("WHILE");
      code.place(top);
      code.jumpUnless(
          code.evaluate(parser.primary(), ValueType.LOGICAL),
          begin(true, endLabel, () -> code.jump(top)).end());
      return;
    }
    Expression index = new Expression.Variable(parser.name());
    parser.expect("=");
    Value current = code.evaluate(index);
    // The bounds and the step are fixed on entry, whatever the body does to their variables.
    List<Node> range =
        parser.list(() -> code.keep(code.evaluate(parser.expression(), current.type())));
    if (range.size() < 2 || range.size() > 3) {
      throw new InputException("a DO needs a start, an end and perhaps a step");
    }
    Node step = range.size() == 3 ? range.get(2) : graph.constant(1);
    Node address = code.unit.address(index, code);
    Node beyond =
        graph.of(
            Op.SELECT,
            graph.of(Op.LESS, step, graph.constant(0)),
            graph.of(Op.LESS, current.node(), range.get(1)),
            graph.of(Op.LESS, range.get(1), current.node()));
    code.store(address, range.get(0));
    code.place(top);
    code.jumpIf(
        beyond,
        begin(
                true,
                endLabel,
                () -> {
                  code.store(address, graph.add(current.node(), step));
                  code.jump(top);
                })
            .end());
  }

  private Construct begin(boolean isLoop, int endLabel, Runnable repeat) {
    if (open.size() == MAX_BLOCKS) {
      throw new InputException("DO and IF are nested deeper than the limit of " + MAX_BLOCKS);
    }
    open.push(
        new Construct(
            line, isLoop, endLabel, new Instruction.Mark(), new Instruction.Mark(), repeat));
    return open.element();
  }

  private Construct innermost(boolean isLoop) {
    if (open.isEmpty() || open.element().isLoop() != isLoop) {
      throw new InputException("no " + (isLoop ? "DO" : "IF") + " is open here");
    }
    return open.element();
  }

  private void close(boolean isLoop) {
    Construct construct = innermost(isLoop);
    code.place(construct.next());
    construct.repeat().run();
    code.place(construct.end());
    open.pop();
  }

  private void readAction(Parser parser) {
    if (parser.seesAssignment()) {
      readAssignment(parser);
    } else if (parser.accept("GOTO")) {
      readGoTo(parser);
    } else if (parser.accept("CALL")) {
      readCall(parser);
    } else if (parser.accept("RETURN")) {
      code.instructions.add(new Instruction.Leave());
    } else if (parser.sees("EXIT") || parser.sees("CYCLE")) {
      Construct loop =
          open.stream()
              .filter(Construct::isLoop)
              .findFirst()
              .orElseThrow(() -> new InputException("no DO is open here"));
      code.jump(!parser.accept("EXIT") && parser.accept("CYCLE") ? loop.next() : loop.end());
    } else if (parser.sees("STOP")) {
      code.instructions.add(new Instruction.Invoke(Machine.STOP));
      return;
    } else if (parser.sees("WRITE(") || parser.sees("PRINT")) {
      // Output changes no result, and a file may not reach the console or the disk.
      return;
    } else if (!parser.accept("CONTINUE")) {
      throw parser.unexpected("a supported Fortran statement");
    }
    parser.expectEnd();
  }

  private void readCall(Parser parser) {
    Symbol routine = code.unit.symbol(parser.name());
    List<Expression> arguments =
        parser.sees("(") ? parser.parenthesised(parser::argument) : List.of();
    if (routine.dummy) {
      code.invokeDummy(routine, false, arguments, callee -> {});
      return;
    }
    code.invoke(
        code.unit
            .program
            .unit(routine.name)
            .orElseThrow(
                () ->
                    new InputException(
                        "the subroutine " + routine.name + " is not defined in this file")),
        arguments);
  }

  private void readAssignment(Parser parser) {
    Expression target = parser.primary();
    parser.expect("=");
    if (target instanceof Expression.Call call
        && !code.unit.symbol(call.name()).isArray()
        && code.isAtStart()
        && call.arguments().stream().allMatch(Expression.Variable.class::isInstance)) {
      List<String> parameters =
          call.arguments().stream()
              .map(argument -> ((Expression.Variable) argument).name())
              .toList();
      code.unit.symbol(call.name()).macro = new Symbol.Macro(parameters, parser.expression());
    } else {
      code.assign(target, parser.expression());
    }
  }

  private void readGoTo(Parser parser) {
    if (!parser.sees("(")) {
      code.jump(target(parser.label()));
      return;
    }
    List<Integer> branches = parser.parenthesised(parser::label);
    parser.accept(",");
    Node choice = code.keep(code.evaluate(parser.expression(), ValueType.INTEGER));
    for (int k = 0; k < branches.size(); k++) {
      code.jumpIf(graph.of(Op.EQUAL, choice, graph.constant(k + 1)), target(branches.get(k)));
    }
  }
}

package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The code of one routine as it is being written: expressions, assignments and calls. */
public final class Procedure implements Scope {
  /** Statement functions may nest, and each level may double the work. */
  private static final int MAX_EXPANSIONS = 1000;

  private static final int MAX_MACRO_DEPTH = 10;
  private static final int MAX_NODES = 3000;

  final Unit unit;
  final List<Instruction> instructions = new ArrayList<>();
  private final int number;
  private Map<String, Value> macroArguments = Map.of();
  private int macroDepth;
  private int expansions;
  private int prologue;

  Procedure(Unit unit, int number) {
    this.unit = unit;
    this.number = number;
  }

  /** Returns the number by which a {@link Machine} runs it. */
  public int number() {
    return number;
  }

  /** Starts another procedure with the same variables. */
  public Procedure sibling() {
    return unit.program.procedure(unit);
  }

  /** Declares a variable, or an array such as {@code G(8)}. */
  public void declare(String entity, ValueType type) {
    Parser parser = new Parser(entity);
    new Declarations(unit, parser).entity().declaredType = type;
    parser.expectEnd();
  }

  @Override
  public Graph graph() {
    return unit.program.graph;
  }

  @Override
  public Value variable(String name) {
    Symbol symbol = unit.symbol(name);
    Value known = macroArguments.getOrDefault(name, symbol.constant);
    if (known == null && symbol.isArray()) {
      throw new InputException("the array " + name + " needs a subscript here");
    }
    return known != null ? known : load(new Expression.Variable(name), symbol);
  }

  private Value load(Expression place, Symbol symbol) {
    return new Value(graph().of(Op.LOAD, unit.address(place, this)), unit.type(symbol));
  }

  @Override
  public Optional<Value> entryOrFunction(Expression.Call call) {
    Symbol symbol = unit.symbol(call.name());
    if (symbol.isArray()) {
      return Optional.of(load(call, symbol));
    }
    if (symbol.macro != null) {
      return Optional.of(expand(symbol, symbol.macro, call.arguments()));
    }
    if (symbol.dummy) {
      Node result = temporary(graph().constant(0));
      invokeDummy(symbol, true, call.arguments(), callee -> store(result, resultOf(callee)));
      return Optional.of(new Value(graph().of(Op.LOAD, result), unit.type(symbol)));
    }
    return unit.program
        .unit(call.name())
        .filter(callee -> callee.isFunction)
        .map(
            callee -> {
              invoke(callee, call.arguments());
              return new Value(keep(resultOf(callee)), callee.type(callee.symbol(callee.name)));
            });
  }

  private Node resultOf(Unit function) {
    return graph().of(Op.LOAD, function.address(new Expression.Variable(function.name), this));
  }

  /** Calls whichever routine was passed for a dummy argument, which holds that routine's number. */
  void invokeDummy(
      Symbol dummy, boolean isFunction, List<Expression> arguments, Consumer<Unit> after) {
    Node passed =
        keep(graph().of(Op.LOAD, unit.address(new Expression.Variable(dummy.name), this)));
    Instruction.Mark done = new Instruction.Mark();
    for (String name : unit.program.externals) {
      unit.program
          .unit(name)
          .filter(
              callee ->
                  callee.isFunction == isFunction && callee.dummies.size() == arguments.size())
          .ifPresent(
              callee ->
                  onlyIf(
                      graph().of(Op.EQUAL, passed, graph().constant(callee.number)),
                      () -> {
                        invoke(callee, arguments);
                        after.accept(callee);
                        jump(done);
                      }));
    }
    instructions.add(new Instruction.Invoke(Machine.STOP));
    place(done);
  }

  /**
   * An adjustable array keeps the bounds that it had on entry, whatever becomes of their variables.
   */
  void fixBounds() {
    for (Symbol array : unit.dummies) {
      array.dimensions =
          array.dimensions.stream()
              .map(
                  bounds ->
                      new Symbol.Bounds(
                          fixed(bounds.low()), bounds.high() == null ? null : fixed(bounds.high())))
              .toList();
    }
    prologue = instructions.size();
  }

  private Expression fixed(Expression bound) {
    if (bound.needsMemory() || evaluate(bound).node().isConstant()) {
      return bound;
    }
    Expression copy = new Expression.Variable("I " + instructions.size());
    unit.symbol("I " + instructions.size()).declaredType = ValueType.INTEGER;
    assign(copy, bound);
    return copy;
  }

  /** Returns whether no executable statement has been written yet. */
  boolean isAtStart() {
    return instructions.size() == prologue;
  }

  private Value expand(Symbol function, Symbol.Macro macro, List<Expression> arguments) {
    expansions = macroDepth == 0 ? 0 : expansions + 1;
    if (arguments.size() != macro.parameters().size()
        || macroDepth > MAX_MACRO_DEPTH
        || expansions > MAX_EXPANSIONS) {
      throw new InputException(
          "the statement function "
              + function.name
              + " has the wrong number of arguments, or is nested too deeply");
    }
    Map<String, Value> bound = new HashMap<>();
    for (int k = 0; k < arguments.size(); k++) {
      Value argument = evaluate(arguments.get(k));
      bound.put(macro.parameters().get(k), new Value(keep(argument.node()), argument.type()));
    }
    Map<String, Value> outer = macroArguments;
    macroArguments = bound;
    macroDepth++;
    Node result = keep(evaluate(macro.body(), unit.type(function)));
    macroDepth--;
    macroArguments = outer;
    return new Value(result, unit.type(function));
  }

  /** Passes every argument by its address, as Fortran does, and runs the routine. */
  void invoke(Unit callee, List<Expression> arguments) {
    if (arguments.size() != callee.dummies.size()) {
      throw new InputException(
          callee.name
              + " takes "
              + callee.dummies.size()
              + " arguments, but is given "
              + arguments.size());
    }
    List<Node> addresses = arguments.stream().map(this::argumentAddress).toList();
    for (int k = 0; k < addresses.size(); k++) {
      store(graph().constant(callee.dummies.get(k).cell), addresses.get(k));
    }
    instructions.add(new Instruction.Invoke(callee.number));
  }

  private Node argumentAddress(Expression argument) {
    if (argument instanceof Expression.Variable routine
        && unit.symbol(routine.name()).external
        && !unit.symbol(routine.name()).dummy) {
      return temporary(
          graph()
              .constant(
                  unit.program
                      .unit(routine.name())
                      .map(callee -> callee.number)
                      .orElse(Machine.STOP)));
    }
    boolean isPlace =
        argument instanceof Expression.Variable variable
            ? unit.symbol(variable.name()).constant == null
                && !macroArguments.containsKey(variable.name())
            : argument instanceof Expression.Call call && unit.symbol(call.name()).isArray();
    return isPlace ? unit.address(argument, this) : temporary(evaluate(argument).node());
  }

  /** Assigns to a variable or an array's entry. */
  public void assign(Expression target, Expression value) {
    Node address = unit.address(target, this);
    store(address, evaluate(value, evaluate(target).type()));
  }

  /** Assigns a node to a variable, which it declares real. */
  public void bind(String name, Node value) {
    declare(name, ValueType.REAL);
    store(unit.address(Expression.parse(name), this), value);
  }

  /** Stores a value at an address. */
  public void store(Node address, Node value) {
    instructions.add(new Instruction.Store(bounded(address), bounded(value)));
  }

  private static Node bounded(Node node) {
    if (Node.reachable(List.of(node)).size() > MAX_NODES) {
      throw new InputException(
          "the statement has more than the limit of " + MAX_NODES + " operations");
    }
    return node;
  }

  /** Computes a value now, and returns a node that reads it later. */
  public Node keep(Node value) {
    return value.isConstant() ? value : graph().of(Op.LOAD, temporary(value));
  }

  /** Stores a value in a new cell, and returns the cell's address. */
  Node temporary(Node value) {
    Node address = graph().constant(unit.allocate(1));
    store(address, value);
    return address;
  }

  /** Writes code that runs only if a condition holds. */
  public void onlyIf(Node condition, Runnable body) {
    Instruction.Mark after = new Instruction.Mark();
    jumpUnless(condition, after);
    body.run();
    place(after);
  }

  void jumpIf(Node condition, Instruction.Mark target) {
    instructions.add(new Instruction.Jump(bounded(condition), target));
  }

  void jumpUnless(Node condition, Instruction.Mark target) {
    jumpIf(graph().of(Op.EQUAL, condition, graph().constant(0)), target);
  }

  void jump(Instruction.Mark target) {
    jumpIf(graph().constant(1), target);
  }

  void place(Instruction.Mark mark) {
    mark.index = instructions.size();
  }
}

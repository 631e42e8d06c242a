package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.FunctionType;
import io.catopt.sif.internal.fortran.Expression;
import io.catopt.sif.internal.fortran.Machine;
import io.catopt.sif.internal.fortran.Procedure;
import io.catopt.sif.internal.fortran.Program;
import io.catopt.sif.internal.fortran.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a part's types: formulas where they are plain expressions, and else routines. */
final class TypeCompiler {
  private static final FunctionType UNUSED =
      new FunctionType.Formula(1, 0, (graph, x, p) -> Jet.variable(graph, x, 0));

  private final Deck deck;
  private final FunctionPart part;
  private final Map<String, ValueType> temporaries = new HashMap<>();

  /** Whether a routine that has been compiled gives first derivatives alone. */
  boolean lacksHessians;

  TypeCompiler(Deck deck, FunctionPart part) {
    this.deck = deck;
    this.part = part;
    part.temporaries.forEach(
        (card, type) -> temporaries.put(card.field(2).toUpperCase(Locale.ROOT), type));
  }

  FunctionType compile(Signature signature) {
    if (!signature.used) {
      return UNUSED;
    }
    TypeBody body = part.body(signature);
    if (Stream.concat(part.globals.stream(), body.definitions().stream())
        .anyMatch(Definition::needsMemory)) {
      try {
        return routine(body);
      } catch (InputException e) {
        throw body.line().locate(e);
      }
    }
    return new FunctionType.Formula(
        signature.variables.size(),
        signature.parameters.size(),
        (graph, variables, parameters) -> {
          Workspace workspace = new PureWorkspace(graph, temporaries);
          assignGlobals(workspace);
          return body.expand(workspace, variables, parameters);
        });
  }

  private void assignGlobals(Workspace workspace) {
    part.globals.forEach(global -> global.card().line().blame(() -> global.assignIn(workspace)));
  }

  private FunctionType routine(TypeBody body) {
    Program program = new Program(deck.fortran);
    Procedure setUp = program.newProcedure("of the type '" + body.signature().name + "'");
    part.temporaries.forEach(
        (card, type) -> card.line().blame(() -> setUp.declare(card.field(2), type)));
    Graph graph = setUp.graph();
    assignGlobals(new RoutineWorkspace(setUp, graph.constant(0)));

    int arity = body.signature().variables.size();
    int inputCount = arity + body.signature().parameters.size();
    int inputs = program.allocate(inputCount + 1L);
    Node[] loads =
        IntStream.rangeClosed(0, inputCount)
            .mapToObj(k -> graph.of(Op.LOAD, graph.constant(inputs + k)))
            .toArray(Node[]::new);
    Procedure code = setUp.sibling();
    Jet jet =
        body.expand(
            new RoutineWorkspace(code, loads[inputCount]),
            Arrays.copyOf(loads, arity),
            Arrays.copyOfRange(loads, arity, inputCount));
    if (arity > 0 && !body.has('G')) {
      throw new InputException("a type that calls a Fortran routine needs its own G cards");
    }
    lacksHessians |= arity > 0 && !body.has('H');
    List<Node> results = new ArrayList<>(List.of(jet.value()));
    results.addAll(List.of(jet.gradient()));
    Stream.of(jet.hessian()).forEach(row -> results.addAll(List.of(row)));
    int outputs = program.allocate(results.size());
    for (int k = 0; k < results.size(); k++) {
      code.store(graph.constant(outputs + k), results.get(k));
    }

    Supplier<Machine> machines = program.compile(deck.file);
    int[] procedures = {setUp.number(), code.number()};
    int[] counts = {1, 1 + arity, results.size()};
    // If the assignments do all the work, the derivatives come free with the value.
    boolean allAtOnce =
        body.definitions().stream()
            .noneMatch(d -> "GH".indexOf(d.kind()) >= 0 && callsOut(d.value()));
    return new FunctionType.Routine(
        arity,
        inputCount - arity,
        allAtOnce,
        () -> {
          Machine machine = machines.get();
          machine.run(procedures[0]);
          return (given, order, target, offset) -> {
            System.arraycopy(given, 0, machine.memory(), inputs, inputCount);
            machine.memory()[inputs + inputCount] = order;
            machine.run(procedures[1]);
            System.arraycopy(machine.memory(), outputs, target, offset, counts[order]);
          };
        });
  }

  private boolean callsOut(Expression value) {
    boolean isEntry =
        value instanceof Expression.Call call
            && temporaries.keySet().stream()
                .anyMatch(name -> name.replace(" ", "").startsWith(call.name() + "("));
    return value.needsMemory() && !isEntry;
  }
}

package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.api.internal.text.SourceLine;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Node;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The cards that define one element or group type. */
record TypeBody(
    Signature signature, SourceLine line, List<Card> ranges, List<Definition> definitions) {
  boolean has(char kind) {
    return definitions.stream().anyMatch(definition -> definition.kind() == kind);
  }

  /** Carries the cards out, and returns the jet in the type's own variables. */
  Jet expand(Workspace workspace, Node[] variables, Node[] parameters) {
    Graph graph = workspace.graph();
    for (int k = 0; k < variables.length; k++) {
      workspace.bind(signature.variables.name(k), variables[k]);
    }
    for (int k = 0; k < parameters.length; k++) {
      workspace.bind(signature.parameters.name(k), parameters[k]);
    }
    if (signature.internals.size() == 0) {
      return define(workspace, signature.variables, variables);
    }
    List<Jet> internals = internals(graph, variables);
    Node[] values = Stream.of(Jet.values(internals)).map(graph::alias).toArray(Node[]::new);
    for (int k = 0; k < values.length; k++) {
      workspace.bind(signature.internals.name(k), values[k]);
    }
    return define(workspace, signature.internals, values)
        .through(graph, internals, variables.length);
  }

  /** Returns the internal variables, each a linear combination that R cards give. */
  private List<Jet> internals(Graph graph, Node[] variables) {
    double[][] weights = new double[signature.internals.size()][variables.length];
    for (Card card : ranges) {
      card.line()
          .blame(
              () -> {
                for (int field = 3; field <= 5 && !card.field(field).isEmpty(); field += 2) {
                  weights[index(signature.internals, card, 2)][
                          index(signature.variables, card, field)] +=
                      card.number(field + 1);
                }
              });
    }
    return Stream.of(weights)
        .map(
            row ->
                Jet.linear(
                    graph,
                    DoubleStream.of(row).mapToObj(graph::constant).toList(),
                    List.of(variables)))
        .toList();
  }

  private Jet define(Workspace workspace, NameTable names, Node[] variables) {
    Graph graph = workspace.graph();
    Jet given = Jet.flat(graph, graph.constant(0), variables.length);
    Node[] value = {given.value()};
    for (Definition definition : definitions) {
      Card card = definition.card();
      card.line()
          .blame(
              () -> {
                switch (definition.kind()) {
                  case 'F' -> value[0] = workspace.result(definition.value(), 0);
                  case 'G' ->
                      given.gradient()[index(names, card, 2)] =
                          workspace.result(definition.value(), 1);
                  case 'H' -> {
                    int i = index(names, card, 2);
                    int j = index(names, card, 3);
                    given.hessian()[Math.max(i, j)][Math.min(i, j)] =
                        workspace.result(definition.value(), 2);
                  }
                  default -> definition.assignIn(workspace);
                }
              });
    }
    // The format lets a type leave out all its first, or all its second, derivatives.
    if (!has('G')) {
      return Jet.of(graph, value[0], variables);
    }
    return has('H')
        ? new Jet(value[0], given.gradient(), given.hessian())
        : Jet.of(graph, value[0], given.gradient(), variables);
  }

  /** A group's cards leave its one variable unnamed. */
  private int index(NameTable names, Card card, int field) {
    int index =
        names.size() == 1 && card.field(field).isEmpty()
            ? 0
            : names.number(card.field(field).toUpperCase(Locale.ROOT), false);
    if (index < 0) {
      throw new InputException(
          "'"
              + card.field(field)
              + "' is not among the variables "
              + names.names()
              + " of the type '"
              + signature.name
              + "'");
    }
    return index;
  }
}

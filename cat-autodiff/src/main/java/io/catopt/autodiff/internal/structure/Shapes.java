package io.catopt.autodiff.internal.structure;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Sorts small groups by shape, so that each shape becomes one formula in its distinct variables.
 *
 * <p>A shape is the group's type, its number of linear terms, its elements' types, and which of its
 * places hold the same variable. A lone element is a trivial group with one element.
 */
final class Shapes {
  private final Terms terms;
  private final List<? extends FunctionType> elementTypes;
  private final List<? extends FunctionType> groupTypes;
  private final Map<Ints, Instances> byShape = new LinkedHashMap<>();

  // The group being described.
  private final Ints shape = new Ints();
  private final Ints variables = new Ints();
  private final Doubles parameters = new Doubles();

  Shapes(
      Terms terms,
      List<? extends FunctionType> elementTypes,
      List<? extends FunctionType> groupTypes) {
    this.terms = terms;
    this.elementTypes = elementTypes;
    this.groupTypes = groupTypes;
  }

  /**
   * Describes a whole group, and returns its shape's instances, to which {@link #keep} may add it.
   */
  Instances ofGroup(int group, Rows linear, Rows uses) {
    int type = terms.groupType(group);
    start(
        type,
        linear.length(group),
        uses.length(group),
        terms.scales.get(group),
        terms.constants.get(group));
    for (int k = 0; k < groupTypes.get(type).parameters(); k++) {
      parameters.add(terms.groupParameter(group, k));
    }
    for (int k = linear.starts()[group]; k < linear.starts()[group + 1]; k++) {
      shape.add(variables.intern(linear.columns()[k]));
      parameters.add(linear.values()[k]);
    }
    for (int k = uses.starts()[group]; k < uses.starts()[group + 1]; k++) {
      describeUse(uses.columns()[k], uses.values()[k]);
    }
    return finish();
  }

  /** Describes a multiple of one element in the same way. */
  Instances ofElement(int element, double weight) {
    start(Terms.TRIVIAL, 0, 1, 1, 0);
    describeUse(element, weight);
    return finish();
  }

  /** Adds what was last described to its instances, and returns its number among them. */
  int keep(Instances instances) {
    for (int k = 0; k < variables.size(); k++) {
      instances.variables.add(variables.get(k));
    }
    for (int k = 0; k < parameters.size(); k++) {
      instances.parameters.add(parameters.get(k));
    }
    return instances.count++;
  }

  List<Instances> kept() {
    return byShape.values().stream().filter(instances -> instances.count > 0).toList();
  }

  private void start(int type, int linearCount, int useCount, double scale, double constant) {
    shape.clear();
    variables.clear();
    parameters.clear();
    shape.add(type);
    shape.add(linearCount);
    shape.add(useCount);
    parameters.add(scale);
    parameters.add(constant);
  }

  private void describeUse(int element, double weight) {
    FunctionType type = elementTypes.get(terms.elementType(element));
    shape.add(terms.elementType(element));
    parameters.add(weight);
    for (int k = 0; k < type.variables(); k++) {
      shape.add(variables.intern(terms.elementVariable(element, k)));
    }
    for (int k = 0; k < type.parameters(); k++) {
      parameters.add(terms.elementParameter(element, k));
    }
  }

  private Instances finish() {
    Instances found = byShape.get(shape);
    if (found == null) {
      Ints key = shape.copy();
      found =
          new Instances(
              new FunctionType.Formula(
                  variables.size(),
                  parameters.size(),
                  (graph, x, p) -> expand(key, graph, x, new ArrayDeque<>(List.of(p)))));
      byShape.put(key, found);
    }
    return found;
  }

  /** Reads a shape and its parameters back in the order in which they were written. */
  private Jet expand(Ints key, Graph graph, Node[] x, Deque<Node> given) {
    IntFunction<Node[]> take =
        count -> Stream.generate(given::remove).limit(count).toArray(Node[]::new);
    Node scale = given.remove();
    Node constant = given.remove();
    FunctionType outer = key.get(0) == Terms.TRIVIAL ? null : groupTypes.get(key.get(0));
    Node[] outerParameters = take.apply(outer == null ? 0 : outer.parameters());
    List<Node> weights = new ArrayList<>(List.of(graph.constant(-1)));
    List<Jet> parts = new ArrayList<>(List.of(Jet.flat(graph, constant, x.length)));
    int next = 3;
    for (int k = 0; k < key.get(1); k++) {
      weights.add(given.remove());
      parts.add(Jet.variable(graph, x, key.get(next++)));
    }
    for (int k = 0; k < key.get(2); k++) {
      FunctionType type = elementTypes.get(key.get(next++));
      weights.add(given.remove());
      List<Jet> arguments = new ArrayList<>();
      while (arguments.size() < type.variables()) {
        arguments.add(Jet.variable(graph, x, key.get(next++)));
      }
      parts.add(
          ((FunctionType.Formula) type)
              .at(graph, arguments, take.apply(type.parameters()), x.length));
    }
    Jet sum =
        Jet.linear(graph, weights, List.of(Jet.values(parts))).through(graph, parts, x.length);
    Jet group =
        outer == null
            ? sum
            : ((FunctionType.Formula) outer).at(graph, List.of(sum), outerParameters, x.length);
    return Jet.linear(graph, List.of(scale), List.of(group.value()))
        .through(graph, List.of(group), x.length);
  }
}

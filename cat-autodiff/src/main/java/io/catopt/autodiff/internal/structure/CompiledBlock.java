package io.catopt.autodiff.internal.structure;

import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.code.Loop;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Place;
import io.catopt.autodiff.internal.code.Squares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A formula compiled into loops over its instances. A parameter that all instances share becomes a
 * constant, and variables that advance evenly are addressed without a table.
 */
final class CompiledBlock implements Block {
  private static final int POINT = 0;
  private static final int PARAMETERS = 1;
  private static final int SCALARS = 2;
  private static final int TARGET = 3;
  private static final int VARIABLE_TABLE = 0;
  private static final int SLOT_TABLE = 1;

  private final Layout layout;
  private final double[] parameters;
  private final Loop values;
  private final Loop gradients;
  private final Lazy<Loop> hessians;
  private final Lazy<Loop> gaussNewton;
  private final Optional<Residuals> residuals;

  CompiledBlock(
      FunctionType.Formula formula,
      Instances instances,
      boolean summed,
      int valueOffset,
      int gradientOffset,
      Structure.Origin origin) {
    boolean watched = origin != Structure.Origin.SIF;
    int arity = formula.variables();
    int[] variables = instances.variables.toArray();
    Graph graph = new Graph();
    List<Place> inputs = new ArrayList<>();
    Node[] variableNodes = new Node[arity];
    for (int k = 0; k < arity; k++) {
      variableNodes[k] = input(graph, inputs, variablePlace(POINT, variables, k, arity));
    }
    Doubles varying = new Doubles();
    Node[] parameterNodes = new Node[formula.parameters()];
    Arrays.setAll(parameterNodes, k -> parameter(graph, inputs, instances, k, varying));
    parameters = varying.toArray();
    Jet jet = formula.expansion().expand(graph, variableNodes, parameterNodes);

    Place scalar = Place.direct(SCALARS, valueOffset, summed ? 0 : 1);
    List<Loop.Output> outputs =
        new ArrayList<>(List.of(new Loop.Output(jet.value(), scalar, summed)));
    values = new Loop(inputs, outputs, TARGET + 1, watched).warmedFor(instances.count);
    for (int k = 0; k < arity; k++) {
      Place place =
          summed
              ? variablePlace(TARGET, variables, k, arity)
              : Place.direct(TARGET, gradientOffset + k, arity);
      outputs.add(new Loop.Output(jet.gradient()[k], place, summed));
    }
    gradients = new Loop(inputs, outputs, TARGET + 1, watched).warmedFor(instances.count);

    layout = layoutOf(jet.hessian(), instances.count, variables, valueOffset, gradientOffset);
    Node multiplier = summed ? graph.constant(1) : input(graph, inputs, scalar);
    Optional<Squares> squares =
        Squares.of(graph, jet.value(), variableNodes, origin == Structure.Origin.RESIDUALS);
    residuals = squares.flatMap(found -> count(found, inputs));
    Function<Supplier<Node[][]>, Lazy<Loop>> compiler =
        matrix ->
            new Lazy<>(
                () -> {
                  synchronized (graph) {
                    return new Loop(
                            inputs, sums(graph, multiplier, matrix.get()), TARGET + 1, watched)
                        .warmedFor(layout.count());
                  }
                });
    hessians = compiler.apply(jet::hessian);
    gaussNewton = compiler.apply(() -> squares.orElseThrow().gaussNewton());
  }

  private static Layout layoutOf(
      Node[][] hessian, int count, int[] variables, int valueOffset, int gradientOffset) {
    Ints rows = new Ints();
    Ints columns = new Ints();
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (!hessian[i][j].is(0)) {
          rows.add(i);
          columns.add(j);
        }
      }
    }
    return new Layout(
        count,
        hessian.length,
        variables,
        rows.toArray(),
        columns.toArray(),
        valueOffset,
        gradientOffset);
  }

  private List<Loop.Output> sums(Graph graph, Node multiplier, Node[][] matrix) {
    int entries = layout.rows().length;
    return IntStream.range(0, entries)
        .mapToObj(
            k ->
                new Loop.Output(
                    graph.multiply(multiplier, matrix[layout.rows()[k]][layout.columns()[k]]),
                    new Place(TARGET, SLOT_TABLE, k, entries),
                    true))
        .toList();
  }

  private Optional<Residuals> count(Squares squares, List<Place> inputs) {
    long count =
        squares.count(layout.count(), (row, input) -> parameters[inputs.get(input).base() + row]);
    return count < 0 ? Optional.empty() : Optional.of(new Residuals(count, squares.isPlain()));
  }

  private static Node input(Graph graph, List<Place> inputs, Place place) {
    inputs.add(place);
    return graph.input(inputs.size() - 1);
  }

  private static Place variablePlace(int array, int[] variables, int place, int arity) {
    int stride = variables.length > arity ? variables[place + arity] - variables[place] : 0;
    for (int k = place + arity; k < variables.length; k += arity) {
      if (variables[k] - variables[k - arity] != stride) {
        return new Place(array, VARIABLE_TABLE, place, arity);
      }
    }
    return Place.direct(array, variables[place], stride);
  }

  private static Node parameter(
      Graph graph, List<Place> inputs, Instances instances, int place, Doubles varying) {
    Doubles all = instances.parameters;
    int stride = instances.type.parameters();
    boolean shared = true;
    for (int k = place; shared && k < all.size(); k += stride) {
      shared = all.get(k) == all.get(place);
    }
    if (shared) {
      return graph.constant(all.get(place));
    }
    Node node = input(graph, inputs, Place.direct(PARAMETERS, varying.size(), 1));
    for (int k = place; k < all.size(); k += stride) {
      varying.add(all.get(k));
    }
    return node;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void values(double[] x, double[] results) {
    run(values, x, results, results, layout.variables());
  }

  @Override
  public void gradients(double[] x, double[] results, double[] target) {
    run(gradients, x, results, target, layout.variables());
  }

  @Override
  public void addHessians(double[] x, double[] multipliers, int[] slots, double[] target) {
    run(hessians.get(), x, multipliers, target, slots);
  }

  @Override
  public Optional<Residuals> residuals() {
    return residuals;
  }

  @Override
  public void prepare() {
    hessians.prepare();
    residuals.ifPresent(known -> gaussNewton.prepare());
  }

  @Override
  public void addGaussNewton(double[] x, double[] multipliers, int[] slots, double[] target) {
    run(gaussNewton.get(), x, multipliers, target, slots);
  }

  private void run(Loop loop, double[] x, double[] scalars, double[] target, int[] slots) {
    loop.run(
        new double[][] {x, parameters, scalars, target},
        new int[][] {layout.variables(), slots},
        layout.count());
  }
}

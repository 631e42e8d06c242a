package io.catopt.autodiff.internal.array;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.autodiff.internal.careful.WatchedObjective;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function of arrays, compiled with its derivatives. Immutable. */
public final class ArrayFunction {
  final int dimension;
  final ArrayExpression result;
  final boolean watched;
  final List<Predictor> predictors = new ArrayList<>();

  /** For each predictor: its array, its change along a direction, and the derivative of f by it. */
  final List<Array> leaves = new ArrayList<>();

  final List<Array> seeds;
  final List<Array> slopes;

  final Array value;
  final Plan plan;
  final int[] valueSchedule;
  final int[] gradientSchedule;
  final Curvature hessian;
  final Optional<ArraySquares> squares;
  final Optional<Curvature> gaussNewton;

  private ArrayFunction(int dimension, ArrayExpression result, boolean watched) {
    this.dimension = dimension;
    this.result = result;
    this.watched = watched;
    Program program = new Program();
    value = translate(result, program);
    seeds = leaves.stream().map(leaf -> program.leaf(leaf.rows(), leaf.columns())).toList();
    slopes =
        program.adjoints(List.of(value), List.of(value.with(program.graph.constant(1))), leaves);
    List<Array> products = program.adjoints(slopes, seeds, leaves);
    squares = ArraySquares.of(program, value, leaves);
    Optional<List<Array>> linearised = squares.map(found -> found.products(program, leaves, seeds));
    Map<Fusion.Use, List<Array>> outputs = new EnumMap<>(Fusion.Use.class);
    outputs.put(Fusion.Use.VALUE, Stream.concat(Stream.of(value), leaves.stream()).toList());
    outputs.put(Fusion.Use.GRADIENT, slopes);
    outputs.put(Fusion.Use.HESSIAN, products);
    outputs.put(Fusion.Use.GAUSS_NEWTON, linearised.orElse(List.of()));
    plan = new Plan(program, outputs, seeds, watched);
    valueSchedule = plan.schedule(List.of(value));
    gradientSchedule = plan.schedule(slopes);
    hessian = new Curvature(this, program, products);
    gaussNewton = linearised.map(arrays -> new Curvature(this, program, arrays));
  }

  /**
   * Compiles an array of one entry, for any number of runs. If it is small enough to be written out
   * in scalars, it has their careful derivatives at hard points.
   */
  public static Supplier<Objective> compile(Inputs inputs, ArrayExpression result) {
    boolean small = WrittenOut.isSmall(result);
    ArrayFunction function = new ArrayFunction(inputs.variables(), result, small);
    Supplier<Objective> fast = () -> new ArrayObjective(function, inputs);
    return small
        ? WatchedObjective.around(
            fast,
            new Lazy<>(() -> WrittenOut.tape(result, inputs)),
            WrittenOut.hasExtremeConstant(result),
            inputs)
        : fast;
  }

  private Array translate(ArrayExpression result, Program program) {
    Map<ArrayExpression, Array> arrays = new HashMap<>();
    for (ArrayExpression next : result.inOrder()) {
      Array[] given = next.operands.stream().map(arrays::get).toArray(Array[]::new);
      Array array;
      if (next.source instanceof Predictor predictor) {
        array = addLeaf(predictor, program);
      } else if (next.source instanceof Data data) {
        array = program.constant(data);
      } else if (next.source instanceof ArrayExpression.Elementwise map) {
        Node[] nodes = Stream.of(given).map(Array::node).toArray(Node[]::new);
        array =
            new Array(map.tape().translate(program.graph, nodes, nodes), next.rows, next.columns);
      } else {
        array = program.apply((Operation) next.source, next.rows, next.columns, given);
      }
      arrays.put(next, array);
    }
    return requireNonNull(arrays.get(result));
  }

  private Array addLeaf(Predictor predictor, Program program) {
    if (IntStream.of(predictor.variables()).anyMatch(variable -> variable >= dimension)) {
      throw new InputException("the function uses a variable of another function");
    }
    predictors.add(predictor);
    leaves.add(program.leaf(predictor.rows(), predictor.width()));
    return leaves.get(leaves.size() - 1);
  }

  /** Overwrites a vector with what the adjoints of all the predictors give in x. */
  void pullBack(Frame frame, List<Array> adjoints, double[] sum) {
    Arrays.fill(sum, 0);
    for (int p = 0; p < predictors.size(); p++) {
      if (!adjoints.get(p).node().is(0)) {
        predictors.get(p).pullBack(frame.buffer(adjoints.get(p)), sum);
      }
    }
  }
}

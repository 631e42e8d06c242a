package io.catopt.autodiff.internal.array;

import static java.util.Objects.requireNonNull;

import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.code.Loop;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Place;
import io.catopt.autodiff.internal.structure.Ints;
import io.catopt.dense.internal.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Program} as instructions, each of which fills numbered buffers from earlier ones. There
 * is one for each pass of its {@link Fusion}. Immutable.
 */
final class Plan {
  private static final int[][] NO_TABLES = {};

  /** A compiled loop does several simple operations in the time of one in a sparse loop. */
  private static final double LOOP_SPEEDUP = 4;

  /**
   * How one buffer is filled.
   *
   * @param seeds the numbers of the directions on which it depends
   * @param results how many buffers it fills, from its own on
   * @param action takes the operands and overwrites the results; null for a leaf, a constant, or a
   *     further result of an earlier instruction
   */
  record Instruction(
      int size,
      int[] operands,
      int results,
      BitSet seeds,
      double work,
      double @Nullable [] constant,
      @Nullable Consumer<double[][]> action) {
    static Instruction given(int size, BitSet seeds, double @Nullable [] constant) {
      return new Instruction(size, new int[0], 1, seeds, 0, constant, null);
    }
  }

  /** A constant node stands for arrays of any size. */
  private record Key(Node node, int size) {}

  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Key, Integer> buffers = new HashMap<>();
  private final Program program;
  private final boolean watched;

  /**
   * Plans some outputs.
   *
   * @param seeds the leaves that hold a direction
   * @param watched whether the loops use the operations of {@link Watched}
   */
  Plan(Program program, Map<Fusion.Use, List<Array>> outputs, List<Array> seeds, boolean watched) {
    this.program = program;
    this.watched = watched;
    for (int k = 0; k < seeds.size(); k++) {
      BitSet own = new BitSet();
      own.set(k);
      add(seeds.get(k).node(), Instruction.given(seeds.get(k).size(), own, null));
    }
    for (Fusion.Pass pass : Fusion.of(program, outputs, seeds)) {
      Supervision.check();
      Node first = pass.results.get(0);
      if (first.op() != Op.INPUT) {
        addLoop(pass.results, pass.size());
      } else if (!buffers.containsKey(new Key(first, pass.size()))) {
        add(first, ofInput(first));
      }
    }
    outputs.values().forEach(arrays -> arrays.forEach(this::buffer));
  }

  private void add(Node node, Instruction instruction) {
    buffers.put(new Key(node, instruction.size), instructions.size());
    instructions.add(instruction);
  }

  /** Returns the number of the buffer that holds an output, a leaf or a step's operand. */
  int buffer(Array array) {
    Key key = new Key(array.node(), array.size());
    if (array.node().isConstant() && !buffers.containsKey(key)) {
      double[] entries = new double[array.size()];
      Arrays.fill(entries, array.node().value());
      add(array.node(), Instruction.given(entries.length, new BitSet(), entries));
    }
    return requireNonNull(buffers.get(key));
  }

  private Instruction computing(
      int size, int[] operands, int results, double work, Consumer<double[][]> action) {
    BitSet seeds = new BitSet();
    IntStream.of(operands).forEach(operand -> seeds.or(instructions.get(operand).seeds));
    return new Instruction(size, operands, results, seeds, work, null, action);
  }

  private Instruction ofInput(Node node) {
    Program.Input input = program.input(node);
    Step step = input.step();
    if (step == null) {
      double[] constant = input.data() == null ? null : input.data().toArray();
      return Instruction.given(input.size(), new BitSet(), constant);
    }
    return computing(
        step.size(),
        step.operands().stream().mapToInt(this::buffer).toArray(),
        1,
        step.operation().work(step),
        arrays -> {
          Matrix[] given = new Matrix[arrays.length - 1];
          Arrays.setAll(
              given, k -> Matrix.of(arrays[k], step.operand(k).rows(), step.operand(k).columns()));
          step.operation()
              .compute(given, Matrix.of(arrays[given.length], step.rows(), step.columns()));
        });
  }

  /** The loop has a graph and numbers of its own, so that loops of one form share their class. */
  private void addLoop(List<Node> results, int size) {
    Predicate<Node> isRead = node -> !node.isConstant() && buffers.containsKey(new Key(node, size));
    List<Node> nodes =
        Node.reachable(results, node -> isRead.test(node) ? List.of() : node.operands());
    Graph graph = new Graph();
    Map<Node, Node> copies = new HashMap<>();
    List<Place> places = new ArrayList<>();
    Ints operands = new Ints();
    for (Node node : nodes) {
      if (isRead.test(node)) {
        Array read = readFor(node, size);
        copies.put(node, graph.input(places.size()));
        places.add(Place.direct(places.size(), 0, read.size() == size ? 1 : 0));
        operands.add(buffer(read));
      } else {
        Node[] given = node.operands().stream().map(copies::get).toArray(Node[]::new);
        copies.put(
            node, node.isConstant() ? graph.constant(node.value()) : graph.of(node.op(), given));
      }
    }
    List<Loop.Output> outputs = new ArrayList<>();
    for (Node result : results) {
      Place place = Place.direct(places.size() + outputs.size(), 0, 1);
      outputs.add(new Loop.Output(requireNonNull(copies.get(result)), place, false));
    }
    Supplier<Loop> loop =
        new Lazy<>(
            () ->
                new Loop(places, outputs, places.size() + outputs.size(), watched).warmedFor(size));
    Instruction first =
        computing(
            size,
            operands.toArray(),
            results.size(),
            size * Loop.work(nodes.stream().filter(isRead.negate()).toList()) / LOOP_SPEEDUP,
            arrays -> loop.get().run(arrays, NO_TABLES, size));
    Instruction further =
        new Instruction(size, new int[] {instructions.size()}, 1, first.seeds, 0, null, null);
    for (int k = 0; k < results.size(); k++) {
      add(results.get(k), k == 0 ? first : further);
    }
  }

  /** A loop reads a number that is spread over a whole array from its one place. */
  private Array readFor(Node node, int size) {
    Step step = program.stepOf(node);
    return step != null && step.operation() == Reduction.SPREAD && step.operand(0).size() == 1
        ? step.operand(0)
        : new Array(node, size, 1);
  }

  int size() {
    return instructions.size();
  }

  Instruction instruction(int buffer) {
    return instructions.get(buffer);
  }

  /** Returns the buffers that must be filled for some outputs, in order. */
  int[] schedule(Collection<Array> outputs) {
    BitSet needed = new BitSet();
    outputs.forEach(output -> needed.set(buffer(output)));
    for (int k = needed.length() - 1; k >= 0; k = needed.previousSetBit(k - 1)) {
      IntStream.of(instructions.get(k).operands).forEach(needed::set);
    }
    return needed.stream().toArray();
  }

  /** Returns the work that a schedule takes anew for each direction. */
  double directionWork(int[] schedule) {
    return IntStream.of(schedule)
        .mapToObj(instructions::get)
        .filter(instruction -> !instruction.seeds.isEmpty())
        .mapToDouble(Instruction::work)
        .sum();
  }
}

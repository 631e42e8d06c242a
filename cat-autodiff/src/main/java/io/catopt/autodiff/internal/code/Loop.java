package io.catopt.autodiff.internal.code;

import io.catopt.api.internal.differences.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Expressions evaluated on each pass of a loop over arrays, compiled. Immutable. */
public final class Loop {
  /** One generated method. */
  public interface Body {
    /** Makes the passes from {@code from} to {@code to - 1}. With none, it reads no array. */
    void run(double[][] arrays, int[][] tables, int from, int to);
  }

  /** A value that each pass stores in a place, or adds to it. */
  public record Output(Node value, Place place, boolean adds) {}

  /** The work of a function such as sin, in multiplications. */
  private static final int FUNCTION_WORK = 20;

  /** Sums are shared only if a pass takes this much work for each of them. */
  private static final int WORK_A_SUM = 8;

  /** The most numbers that threads may store before they are added up. */
  private static final int MOST_STAGED = 1 << 24;

  /** The passes of one call. */
  private static final int STRETCH = 256;

  /** HotSpot compiles a method at its first look after 200 calls, and looks every 128. */
  private static final int CALLS_TO_COMPILE = 256;

  /** {@link Classes} shares bodies, and a further empty call would discard their optimised code. */
  private static final Set<Body> WARMED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private static final Set<Op> SIMPLE =
      EnumSet.of(
          Op.CONSTANT,
          Op.INPUT,
          Op.LOAD,
          Op.ALIAS,
          Op.ADD,
          Op.SUBTRACT,
          Op.MULTIPLY,
          Op.DIVIDE,
          Op.NEGATE,
          Op.ABS,
          Op.SQRT);

  private final List<Place> inputs;
  private final List<Output> outputs;
  private final double work;
  private final boolean adds;
  private volatile @Nullable Staged staged;
  private final List<Body> bodies = new ArrayList<>();
  private final int scratchArray;
  private final boolean watched;
  private int scratchSize;

  /**
   * Compiles a loop. No output may overlap an input.
   *
   * @param inputs the place of each {@link Graph#input}, by its number
   * @param arrayCount how many arrays {@link #run} is given
   * @param watched whether to use the operations of {@link Watched}
   */
  public Loop(List<Place> inputs, List<Output> outputs, int arrayCount, boolean watched) {
    this.watched = watched;
    scratchArray = arrayCount;
    List<Node> nodes = Node.reachable(outputs.stream().map(Output::value).toList());
    this.inputs = List.copyOf(inputs);
    this.outputs = List.copyOf(outputs);
    this.work = work(nodes);
    this.adds = outputs.stream().anyMatch(Output::adds);
    if (nodes.size() + 2 * outputs.size() <= Emitter.NODES_PER_METHOD) {
      bodies.add(LoopWriter.compile(inputs, outputs, watched));
    } else {
      split(inputs, outputs, nodes);
    }
  }

  /** Returns the work of computing some nodes once, in multiplications. */
  public static double work(List<Node> nodes) {
    return nodes.stream().mapToInt(node -> SIMPLE.contains(node.op) ? 1 : FUNCTION_WORK).sum();
  }

  /**
   * Has the JIT begin to compile the loop now, if it is to make many passes. Interpreted code is
   * tens of times slower, and the JIT counts calls, so it would leave a short run there throughout.
   */
  public Loop warmedFor(int passes) {
    if (passes >= STRETCH && bodies.size() == 1 && WARMED.add(bodies.get(0))) {
      double[][] noArrays = {};
      int[][] noTables = {};
      for (int call = 0; call < CALLS_TO_COMPILE; call++) {
        bodies.get(0).run(noArrays, noTables, 0, 0);
      }
    }
    return this;
  }

  /** Cuts what is too long for the JIT into methods that hand values on in a scratch array. */
  private void split(List<Place> inputs, List<Output> outputs, List<Node> nodes) {
    List<Node> computed = nodes.stream().filter(node -> !node.operands.isEmpty()).toList();
    Map<Node, Integer> lastUse = new HashMap<>();
    for (Node node : computed) {
      node.operands.forEach(operand -> lastUse.put(operand, node.id));
    }
    outputs.forEach(output -> lastUse.put(output.value(), Integer.MAX_VALUE));
    List<Place> places = new ArrayList<>(inputs);
    Graph graph = new Graph();
    Map<Node, Node> copies = new HashMap<>();
    Function<Node, Node> copy =
        node ->
            copies.computeIfAbsent(
                node,
                leaf ->
                    leaf.isConstant()
                        ? graph.constant(leaf.number)
                        : graph.input((int) leaf.number));
    int size = Emitter.NODES_PER_METHOD / 3;
    for (int start = 0; start < computed.size(); start += size) {
      Supervision.check();
      List<Node> piece = computed.subList(start, Math.min(computed.size(), start + size));
      piece.forEach(
          node ->
              copies.put(
                  node, graph.of(node.op, node.operands.stream().map(copy).toArray(Node[]::new))));
      List<Output> handedOn = new ArrayList<>();
      for (Node node : piece) {
        if (lastUse.getOrDefault(node, 0) > piece.get(piece.size() - 1).id) {
          places.add(Place.direct(scratchArray, scratchSize++, 0));
          handedOn.add(new Output(copy.apply(node), places.get(places.size() - 1), false));
          copies.put(node, graph.input(places.size() - 1));
        }
      }
      bodies.add(LoopWriter.compile(places, handedOn, watched));
    }
    for (int start = 0; start < outputs.size(); start += size) {
      bodies.add(
          LoopWriter.compile(
              places,
              outputs.stream()
                  .skip(start)
                  .limit(size)
                  .map(o -> new Output(copy.apply(o.value()), o.place(), o.adds()))
                  .toList(),
              watched));
    }
  }

  /**
   * Makes {@code count} passes, on the run's threads. Where passes add to the same places, the
   * threads only store the terms, and one adds them in order: no digit depends on the threads.
   */
  public void run(double[][] arrays, int[][] tables, int count) {
    double all = count > 1 ? work * count : 0;
    if (!adds) {
      Shares.evenly(count, all, (from, to, member) -> run(arrays, tables, from, to));
    } else if (Shares.count(all) > 1
        && work >= WORK_A_SUM * outputs.size()
        && (long) count * outputs.size() <= MOST_STAGED
        && staged().addsAlike(this)) {
      double[][] withTerms = Arrays.copyOf(arrays, scratchArray + 1);
      withTerms[scratchArray] = new double[count * outputs.size()];
      staged().storing.run(withTerms, tables, count);
      staged().adding.run(withTerms, tables, 0, count);
    } else {
      run(arrays, tables, 0, count);
    }
  }

  /** A loop in two stages, which meet in one more array. */
  private record Staged(Loop storing, Loop adding) {
    /** A loop of one method keeps a sum in a register for a stretch, and a split one does not. */
    boolean addsAlike(Loop whole) {
      return (adding.bodies.size() == 1) == (whole.bodies.size() == 1)
          || whole.outputs.stream().noneMatch(output -> output.place().isFixed());
    }
  }

  private Staged staged() {
    Staged made = staged;
    if (made == null) {
      Graph graph = new Graph();
      List<Place> terms = new ArrayList<>();
      List<Output> stores = new ArrayList<>();
      List<Output> sums = new ArrayList<>();
      for (Output output : outputs) {
        Place term = Place.direct(scratchArray, terms.size(), outputs.size());
        stores.add(new Output(output.value(), term, false));
        sums.add(new Output(graph.input(terms.size()), output.place(), output.adds()));
        terms.add(term);
      }
      made =
          new Staged(
              new Loop(inputs, stores, scratchArray + 1, watched),
              new Loop(terms, sums, scratchArray + 1, false));
      staged = made;
    }
    return made;
  }

  /** Makes the passes from {@code first} to {@code end - 1}. */
  public void run(double[][] arrays, int[][] tables, int first, int end) {
    if (bodies.size() == 1) {
      // Short calls let the JIT compile the method whole, and early, instead of in mid-loop.
      for (int from = first; from < end; from += STRETCH) {
        bodies.get(0).run(arrays, tables, from, Math.min(end, from + STRETCH));
      }
      return;
    }
    double[][] withScratch = Arrays.copyOf(arrays, scratchArray + 1);
    withScratch[scratchArray] = new double[scratchSize];
    for (int i = first; i < end; i++) {
      for (Body body : bodies) {
        body.run(withScratch, tables, i, i + 1);
      }
    }
  }
}

package io.catopt.autodiff.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Expressions evaluated on each pass of a loop over arrays, compiled. Immutable. */
public final class Loop {
  /** One generated method. */
  public interface Body {
    /** Makes the passes from {@code from} to {@code to - 1}. */
    void run(double[][] arrays, int[][] tables, int from, int to);
  }

  /** A value that each pass stores in a place, or adds to it. */
  public record Output(Node value, Place place, boolean adds) {}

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
    if (nodes.size() + 2 * outputs.size() <= Emitter.NODES_PER_METHOD) {
      bodies.add(LoopWriter.compile(inputs, outputs, watched));
    } else {
      split(inputs, outputs, nodes);
    }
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

  /** Makes {@code count} passes. */
  public void run(double[][] arrays, int[][] tables, int count) {
    run(arrays, tables, 0, count);
  }

  /** Makes the passes from {@code first} to {@code end - 1}. */
  public void run(double[][] arrays, int[][] tables, int first, int end) {
    if (bodies.size() == 1) {
      // Short calls let the JIT compile the method whole, and early, instead of in mid-loop.
      for (int from = first; from < end; from += 256) {
        bodies.get(0).run(arrays, tables, from, Math.min(end, from + 256));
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

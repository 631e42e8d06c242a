package io.catopt.autodiff.internal.array;

import static java.util.Objects.requireNonNull;

import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Emitter;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Divides a {@link Program} into passes over memory. A pass is one input, or one loop that does
 * elementwise arithmetic for several arrays of a size. It stores only what is read outside it.
 */
final class Fusion {
  /** What an output is for. The bits tell which evaluations compute it. */
  enum Use {
    VALUE(0b1111),
    GRADIENT(0b0111),
    HESSIAN(0b0010),
    GAUSS_NEWTON(0b0001);

    private final int bits;

    Use(int bits) {
      this.bits = bits;
    }
  }

  /** With its operands and results, a loop of so many nodes still fits in one method. */
  private static final int MOST_NODES = Emitter.NODES_PER_METHOD / 5;

  private static final Comparator<Kind> ORDER =
      Comparator.comparingInt(Kind::depth)
          .thenComparing(Kind::isLoop)
          .thenComparingInt(kind -> -kind.uses)
          .thenComparing(Kind::ofDirection);

  /**
   * Nodes of one kind can share a loop.
   *
   * @param depth the most steps on a way to it
   */
  private record Kind(int depth, boolean isLoop, int uses, boolean ofDirection, int size) {}

  /** The arrays that one pass stores. */
  static final class Pass {
    final List<Node> results = new ArrayList<>();

    private final Kind kind;
    private int nodes;

    private Pass(Kind kind) {
      this.kind = kind;
    }

    int size() {
      return kind.size;
    }
  }

  private final Map<Node, Integer> sizes = new HashMap<>();
  private final Map<Node, Integer> depths = new HashMap<>();
  private final Map<Node, Integer> uses = new HashMap<>();
  private final Map<Node, Pass> readers = new HashMap<>();
  private final Set<Node> stored = new HashSet<>();
  private final Map<Kind, Pass> open = new HashMap<>();
  private final List<Pass> passes = new ArrayList<>();

  private Fusion() {}

  /** Returns the passes that some outputs need, each after those that it reads. */
  static List<Pass> of(Program program, Map<Use, List<Array>> outputs, List<Array> seeds) {
    Fusion fusion = new Fusion();
    outputs.forEach((use, arrays) -> arrays.forEach(array -> fusion.store(array.node(), use.bits)));
    List<Node> nodes = program.behind(outputs.values().stream().flatMap(List::stream).toList());
    nodes.forEach(node -> fusion.measure(program, node));
    Set<Node> ofDirection = program.dependents(nodes, seeds);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Supervision.check();
      fusion.place(program, nodes.get(i), ofDirection.contains(nodes.get(i)));
    }
    Collections.reverse(fusion.passes);
    fusion.passes.sort(Comparator.comparing(pass -> pass.kind, ORDER));
    return fusion.passes;
  }

  private void store(Node node, int bits) {
    stored.add(node);
    uses.merge(node, bits, (a, b) -> a | b);
  }

  private void measure(Program program, Node node) {
    boolean isInput = node.op() == Op.INPUT;
    sizes.put(node, isInput ? program.input(node).size() : most(sizes, node.operands()));
    depths.put(node, most(depths, program.operandsOf(node)) + (isInput ? 1 : 0));
  }

  private static int most(Map<Node, Integer> numbers, List<Node> nodes) {
    return nodes.stream().mapToInt(node -> numbers.getOrDefault(node, 0)).max().orElse(0);
  }

  /** Gives a node its pass, after all that read it have theirs. */
  private void place(Program program, Node node, boolean ofDirection) {
    if (node.isConstant()) {
      return;
    }
    Kind kind =
        new Kind(
            requireNonNull(depths.get(node)),
            node.op() != Op.INPUT,
            requireNonNull(uses.get(node)),
            ofDirection,
            requireNonNull(sizes.get(node)));
    Pass pass = readers.get(node);
    if (pass == null
        || !kind.isLoop
        || stored.contains(node)
        || pass.kind.ofDirection != ofDirection
        || pass.nodes >= MOST_NODES) {
      pass = passFor(kind);
      pass.results.add(node);
    }
    pass.nodes++;
    for (Node operand : program.operandsOf(node)) {
      uses.merge(operand, kind.uses, (a, b) -> a | b);
      Pass other = readers.put(operand, pass);
      if (!kind.isLoop || (other != null && other != pass)) {
        stored.add(operand);
      }
    }
  }

  private Pass passFor(Kind kind) {
    Pass pass = open.get(kind);
    if (pass == null || !kind.isLoop || pass.nodes >= MOST_NODES) {
      pass = new Pass(kind);
      open.put(kind, pass);
      passes.add(pass);
    }
    return pass;
  }
}

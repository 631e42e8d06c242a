package io.catopt.autodiff.internal.tape;

import java.util.Arrays;

/**
 * Nodes of a tape with their weights in a sum, to be taken from the last one back. It is a binary
 * heap without boxes, since millions of nodes pass through it before the JIT has warmed up.
 */
final class PendingNodes {
  private int[] nodes = new int[16];
  private double[] weights = new double[nodes.length];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds to a node's weight. */
  void add(int node, double weight) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    int place = size++;
    for (; place > 0 && nodes[(place - 1) / 2] < node; place = (place - 1) / 2) {
      move((place - 1) / 2, place);
    }
    nodes[place] = node;
    weights[place] = weight;
  }

  int last() {
    return nodes[0];
  }

  /** Removes the {@link #last} node, and returns its whole weight. */
  double removeLast() {
    int node = nodes[0];
    double weight = 0;
    while (size > 0 && nodes[0] == node) {
      weight += weights[0];
      removeRoot();
    }
    return weight;
  }

  private void removeRoot() {
    int place = 0;
    size--;
    for (int child = 1; child < size; place = child, child = 2 * child + 1) {
      child += child + 1 < size && nodes[child + 1] > nodes[child] ? 1 : 0;
      if (nodes[child] <= nodes[size]) {
        break;
      }
      move(child, place);
    }
    move(size, place);
  }

  private void move(int from, int to) {
    nodes[to] = nodes[from];
    weights[to] = weights[from];
  }
}

package io.catopt.subproblem.internal.sparse;

import java.util.Arrays;

/** Nodes in buckets by degree, for taking one of least degree in constant time. */
final class DegreeLists {
  private final int[] heads;
  private final int[] next;
  private final int[] previous;
  private int least;

  DegreeLists(int size) {
    heads = new int[size + 1];
    next = new int[size];
    previous = new int[size];
    Arrays.fill(heads, -1);
  }

  void add(int node, int degree) {
    next[node] = heads[degree];
    previous[node] = -1;
    if (next[node] >= 0) {
      previous[next[node]] = node;
    }
    heads[degree] = node;
    least = Math.min(least, degree);
  }

  void remove(int node, int degree) {
    if (previous[node] >= 0) {
      next[previous[node]] = next[node];
    } else {
      heads[degree] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }

  int takeLeast() {
    while (heads[least] < 0) {
      least++;
    }
    int node = heads[least];
    remove(node, least);
    return node;
  }
}

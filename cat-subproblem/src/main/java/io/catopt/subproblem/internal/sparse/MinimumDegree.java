package io.catopt.subproblem.internal.sparse;

import io.catopt.api.SparsePattern;
import io.catopt.api.subproblem.WorkMeter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff (1996).
 *
 * <p>Elimination is followed on a quotient graph: an eliminated node becomes an "element" that
 * stands for the clique of its neighbours. Variables with the same neighbours merge into one of
 * greater weight. Dense rows would make every step slow, so they are set aside and come last.
 */
final class MinimumDegree {
  private final int size;
  private final int[] starts;

  /** Each variable's elements, and then its neighbouring variables. A list never grows. */
  private final int[] lists;

  private final int[] elementCounts;
  private final int[] lengths;

  /** How many variables a node stands for; 0 once it is merged, eliminated or set aside. */
  private final int[] weights;

  /** A variable's approximate external degree, or the total weight of an element's members. */
  private final int[] degrees;

  /** Each element's variables; null for a variable, and for an element that a later one covers. */
  private final int[] @Nullable [] members;

  /** The variables that are ordered straight after a node, as a chain. */
  private final int[] follower;

  private final int[] lastFollower;
  private final DegreeLists queue;

  // For one pivot: its clique, each element's weight outside it, and candidates for merging.
  private final int[] clique;
  private final int[] markedBy;
  private final int[] outside;
  private final int[] hashes;
  private final int[] hashHeads;
  private final int[] hashNext;
  private final long[] seen;
  private long comparison;
  private int cliqueSize;
  private int cliqueWeight;
  private int remaining;

  private MinimumDegree(SparsePattern pattern) {
    size = pattern.dimension();
    starts = new int[size + 1];
    weights = new int[size];
    lengths = new int[size];
    int[] counts = neighbourCounts(pattern);
    for (int i = 0; i < size; i++) {
      weights[i] = isDense(counts[i], size) ? 0 : 1;
      starts[i + 1] = starts[i] + weights[i] * counts[i];
      remaining += weights[i];
    }
    lists = new int[starts[size]];
    for (int j = 0; j < size; j++) {
      for (int k = pattern.columnStart(j) + 1;
          weights[j] > 0 && k < pattern.columnStart(j + 1);
          k++) {
        int i = pattern.row(k);
        if (weights[i] > 0) {
          lists[starts[i] + lengths[i]++] = j;
          lists[starts[j] + lengths[j]++] = i;
        }
      }
    }
    degrees = lengths.clone();
    elementCounts = new int[size];
    members = new int[size][];
    follower = filled(size);
    lastFollower = new int[size];
    Arrays.setAll(lastFollower, i -> i);
    queue = new DegreeLists(size);
    clique = new int[size];
    markedBy = filled(size);
    outside = new int[size];
    hashes = new int[size];
    hashHeads = filled(size);
    hashNext = new int[size];
    seen = new long[size];
  }

  static int[] filled(int size) {
    int[] array = new int[size];
    Arrays.fill(array, -1);
    return array;
  }

  static int[] neighbourCounts(SparsePattern pattern) {
    int[] counts = new int[pattern.dimension()];
    for (int j = 0; j < counts.length; j++) {
      for (int k = pattern.columnStart(j) + 1; k < pattern.columnStart(j + 1); k++) {
        counts[j]++;
        counts[pattern.row(k)]++;
      }
    }
    return counts;
  }

  static boolean isDense(int neighbours, int size) {
    return neighbours > 16 && (double) neighbours * neighbours > 100.0 * size;
  }

  /** Returns the variables in the order in which to eliminate them. */
  static int[] order(SparsePattern pattern, WorkMeter meter) {
    return new MinimumDegree(pattern).run(meter);
  }

  private int[] run(WorkMeter meter) {
    int[] order = new int[size];
    for (int i = 0, last = remaining; i < size; i++) {
      if (weights[i] > 0) {
        queue.add(i, degrees[i]);
      } else {
        order[last++] = i;
      }
    }
    for (int placed = 0, pivots = 1; remaining > 0; pivots++) {
      int pivot = queue.takeLeast();
      eliminate(pivot);
      for (int i = pivot; i >= 0; i = follower[i]) {
        order[placed++] = i;
      }
      if (pivots % 256 == 0) {
        meter.checkTime();
      }
    }
    return order;
  }

  private void eliminate(int pivot) {
    remaining -= weights[pivot];
    weights[pivot] = 0;
    gatherClique(pivot);
    measureElements(pivot);
    for (int c = 0; c < cliqueSize; c++) {
      update(clique[c], pivot);
    }
    for (int c = 0; c < cliqueSize; c++) {
      mergeTwins(hashes[clique[c]]);
    }
    int kept = 0;
    for (int c = 0; c < cliqueSize; c++) {
      int i = clique[c];
      if (weights[i] > 0) {
        degrees[i] = Math.min(degrees[i] + cliqueWeight, remaining) - weights[i];
        queue.add(i, degrees[i]);
        clique[kept++] = i;
      }
    }
    members[pivot] = Arrays.copyOf(clique, kept);
    degrees[pivot] = cliqueWeight;
  }

  private void gatherClique(int pivot) {
    cliqueSize = 0;
    cliqueWeight = 0;
    for (int k = 0; k < lengths[pivot]; k++) {
      int node = lists[starts[pivot] + k];
      int[] covered = k < elementCounts[pivot] ? members[node] : null;
      if (covered == null) {
        join(node, pivot);
      } else {
        for (int i : covered) {
          join(i, pivot);
        }
        members[node] = null;
      }
    }
  }

  private void join(int i, int pivot) {
    if (weights[i] > 0 && markedBy[i] != pivot) {
      markedBy[i] = pivot;
      clique[cliqueSize++] = i;
      cliqueWeight += weights[i];
      queue.remove(i, degrees[i]);
    }
  }

  /** Finds, for each element that meets the clique, the weight of its members outside it. */
  private void measureElements(int pivot) {
    for (int c = 0; c < cliqueSize; c++) {
      int i = clique[c];
      for (int k = starts[i]; k < starts[i] + elementCounts[i]; k++) {
        int element = lists[k];
        outside[element] =
            (markedBy[element] == pivot ? outside[element] : degrees[element]) - weights[i];
        markedBy[element] = pivot;
      }
    }
  }

  /**
   * Prunes a member's list, puts the new element on it, and bounds its degree outside the clique.
   */
  private void update(int i, int pivot) {
    int end = starts[i];
    long degree = 0;
    int hash = 0;
    int elements = 0;
    for (int k = 0; k < lengths[i]; k++) {
      int node = lists[starts[i] + k];
      boolean isElement = k < elementCounts[i];
      int weight =
          isElement
              ? (members[node] == null ? 0 : outside[node])
              : markedBy[node] == pivot ? 0 : weights[node];
      if (weight > 0) {
        degree += weight;
        hash += node;
        lists[end++] = node;
        elements += isElement ? 1 : 0;
      } else if (isElement) {
        members[node] = null;
      }
    }
    if (end == starts[i]) {
      // Nothing outside the clique is left to it, so it goes with the pivot at no further fill.
      cliqueWeight -= weights[i];
      remaining -= weights[i];
      absorb(pivot, i);
      return;
    }
    // The pivot, or an element that it covered, has left the list, so there is room.
    lists[end] = lists[starts[i] + elements];
    lists[starts[i] + elements] = lists[starts[i]];
    lists[starts[i]] = pivot;
    elementCounts[i] = elements + 1;
    lengths[i] = end + 1 - starts[i];
    degrees[i] = (int) Math.min(degrees[i], degree);
    hashes[i] = Math.floorMod(hash, size);
    hashNext[i] = hashHeads[hashes[i]];
    hashHeads[hashes[i]] = i;
  }

  private void mergeTwins(int hash) {
    for (int i = hashHeads[hash]; i >= 0 && hashNext[i] >= 0; i = hashNext[i]) {
      comparison++;
      for (int k = starts[i]; k < starts[i] + lengths[i]; k++) {
        seen[lists[k]] = comparison;
      }
      for (int before = i, j = hashNext[i]; j >= 0; j = hashNext[j]) {
        if (hasMarkedList(j, i)) {
          weights[i] += weights[j];
          absorb(i, j);
          hashNext[before] = hashNext[j];
        } else {
          before = j;
        }
      }
    }
    hashHeads[hash] = -1;
  }

  private boolean hasMarkedList(int j, int i) {
    boolean same = lengths[j] == lengths[i] && elementCounts[j] == elementCounts[i];
    for (int k = starts[j]; same && k < starts[j] + lengths[j]; k++) {
      same = seen[lists[k]] == comparison;
    }
    return same;
  }

  private void absorb(int leader, int i) {
    weights[i] = 0;
    follower[lastFollower[leader]] = i;
    lastFollower[leader] = lastFollower[i];
  }
}

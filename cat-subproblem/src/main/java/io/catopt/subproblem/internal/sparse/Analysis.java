package io.catopt.subproblem.internal.sparse;

import io.catopt.api.SparsePattern;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.dense.internal.Kernels;
import io.catopt.subproblem.internal.linear.FactorCost;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * An ordering with its elimination tree and the length of each column of L. It takes time and
 * memory about linear in H's entries, however large L would be.
 */
public final class Analysis {
  /** Supernodes pay when L's entries take this many multiplications each, and this many in all. */
  private static final double SUPERNODAL_INTENSITY = 20;

  private static final double SUPERNODAL_WORK = 1e6;

  /** The given order is kept if it fills in no more than this, as for a band or an arrow. */
  private static final double TOLERATED_FILL = 1.1;

  /** A supernodal factor is one buffer, which Java limits to 2 GB. */
  private static final double MOST_ENTRIES = 2e8;

  /** The test of a verdict has a session of its own, for the pattern that the method's has. */
  private static final Map<WorkMeter, WeakReference<Analysis>> LAST_OF_RUN =
      Collections.synchronizedMap(new WeakHashMap<>());

  final SparsePattern pattern;
  final int[] order;
  final int[] parent;
  final int[] counts;
  final Triangle columns;
  private final double entries;
  private final double multiplications;

  private Analysis(SparsePattern pattern, int[] given) {
    this.pattern = pattern;
    int n = given.length;
    int[] tree = eliminationTree(Triangle.of(pattern, given, true));
    int[] position = postorder(tree);
    order = new int[n];
    parent = new int[n];
    for (int j = 0; j < n; j++) {
      order[position[j]] = given[j];
      parent[position[j]] = tree[j] < 0 ? -1 : position[tree[j]];
    }
    columns = Triangle.of(pattern, order, false);
    counts = columnCounts();
    double sum = 0;
    double squares = 0;
    for (int count : counts) {
      sum += count;
      squares += (double) count * count;
    }
    entries = sum;
    multiplications = squares / 2;
  }

  /** Orders and analyses a pattern, unless another session of this meter's run has just done so. */
  public static Analysis of(SparsePattern pattern, WorkMeter meter) {
    WeakReference<Analysis> last = LAST_OF_RUN.get(meter);
    Analysis analysis = last == null ? null : last.get();
    if (analysis == null || !analysis.pattern.equals(pattern)) {
      analysis = ordered(pattern, meter);
      LAST_OF_RUN.put(meter, new WeakReference<>(analysis));
    }
    return analysis;
  }

  private static Analysis ordered(SparsePattern pattern, WorkMeter meter) {
    int n = pattern.dimension();
    int[] neighbours = MinimumDegree.neighbourCounts(pattern);
    int[] denseLast = new int[n];
    for (int i = 0, front = 0, back = n; i < n; i++) {
      denseLast[MinimumDegree.isDense(neighbours[i], n) ? --back : front++] = i;
    }
    Analysis natural = new Analysis(pattern, denseLast);
    if (natural.entries <= TOLERATED_FILL * pattern.entries()) {
      return natural;
    }
    Analysis reordered = new Analysis(pattern, MinimumDegree.order(pattern, meter));
    return reordered.entries < natural.entries ? reordered : natural;
  }

  /** Returns the number of entries of L. */
  public double entries() {
    return entries;
  }

  double multiplications() {
    return multiplications;
  }

  /** Returns whether dense blocks would pay. */
  public boolean isSupernodal() {
    return multiplications > Math.max(SUPERNODAL_WORK, SUPERNODAL_INTENSITY * entries);
  }

  /** Returns what factoring would take. */
  public FactorCost cost() {
    double bytes =
        entries > MOST_ENTRIES
            ? Math.max(14 * entries, (double) Runtime.getRuntime().maxMemory())
            : (isSupernodal() ? 14 : 20) * entries + 28.0 * pattern.entries();
    return isSupernodal()
        ? new FactorCost(
            multiplications / Kernels.SPEEDUP + 8 * entries, entries + 20.0 * order.length, bytes)
        : new FactorCost(
            multiplications + 3 * entries + 10.0 * order.length,
            2 * entries + 10.0 * order.length,
            bytes);
  }

  /** Liu's algorithm, with path compression. */
  private static int[] eliminationTree(Triangle rows) {
    int n = rows.starts().length - 1;
    int[] tree = MinimumDegree.filled(n);
    int[] ancestor = MinimumDegree.filled(n);
    for (int i = 0; i < n; i++) {
      for (int k = rows.starts()[i]; k < rows.starts()[i + 1]; k++) {
        int j = rows.indices()[k];
        while (j >= 0 && j < i) {
          int above = ancestor[j];
          ancestor[j] = i;
          tree[j] = above < 0 ? i : tree[j];
          j = above;
        }
      }
    }
    return tree;
  }

  /** Returns each node's place when every subtree is contiguous, and siblings keep their order. */
  private static int[] postorder(int[] tree) {
    int n = tree.length;
    int[] sizes = new int[n];
    for (int j = 0; j < n; j++) {
      sizes[j]++;
      if (tree[j] >= 0) {
        sizes[tree[j]] += sizes[j];
      }
    }
    int[] position = new int[n];
    int[] free = new int[n + 1];
    free[n] = n - 1;
    for (int j = n - 1; j >= 0; j--) {
      int above = tree[j] < 0 ? n : tree[j];
      position[j] = free[above];
      free[above] -= sizes[j];
      free[j] = position[j] - 1;
    }
    return position;
  }

  /**
   * Gilbert, Ng and Peyton (1994). Row i of L is a subtree, the union of the paths from its entries
   * up to i. Adding 1 at each entry, and taking 1 off at the common ancestor of each two in a row
   * and above i, makes the sum over any node's descendants 1 on that subtree and 0 elsewhere.
   */
  private int[] columnCounts() {
    int n = order.length;
    int[] sums = new int[n];
    int[] previous = MinimumDegree.filled(n);
    int[] ancestor = new int[n];
    Arrays.setAll(ancestor, j -> j);
    for (int j = 0; j < n; j++) {
      for (int k = columns.starts()[j]; k < columns.starts()[j + 1]; k++) {
        int i = columns.indices()[k];
        sums[j]++;
        if (previous[i] >= 0) {
          sums[root(ancestor, previous[i])]--;
        }
        previous[i] = j;
      }
      if (parent[j] >= 0) {
        sums[parent[j]] += sums[j] - 1;
        ancestor[j] = parent[j];
      }
    }
    return sums;
  }

  private static int root(int[] ancestor, int node) {
    int j = node;
    while (ancestor[j] != j) {
      ancestor[j] = ancestor[ancestor[j]];
      j = ancestor[j];
    }
    return j;
  }
}

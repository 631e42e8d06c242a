package io.catopt.subproblem.internal.sparse;

import io.catopt.api.internal.Team;
import io.catopt.dense.internal.CholeskyKernel;
import io.catopt.dense.internal.OpenBlas;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Left-looking supernodal Cholesky: each run of columns is a dense block. Threads first take whole
 * subtrees, and then share the updates of each run above them.
 */
final class SupernodeKernel implements CholeskyKernel {
  /** Less work than this is not worth sharing. */
  private static final double SHARED_WORK = 1e6;

  private static final int SUBTREES_A_THREAD = 4;

  private final Triangle source;
  private final Supernodes runs;
  private final Updates updates;
  private final Panels panels;
  private final List<Hand> hands = new ArrayList<>();
  private final double[] gathered;
  private final double missedWork;

  /** The first column whose pivot is known to fail. */
  private final AtomicInteger failure = new AtomicInteger();

  private List<int[]> subtrees = List.of();
  private final BitSet inSubtree = new BitSet();

  SupernodeKernel(Analysis analysis, boolean onBlas, int threads) {
    source = analysis.columns;
    runs = Supernodes.relaxed(analysis);
    updates = new Updates(runs);
    panels = onBlas ? BlasPanels.of(runs, threads) : new JavaPanels(runs);
    gathered = new double[runs.tallest()];
    missedWork = onBlas ? 0 : analysis.multiplications();
    hands.add(new Hand(panels));
  }

  @Override
  public int factor(double[] matrix, double shift) {
    Team team = Team.current();
    prepareFor(team.size());
    panels.prepare();
    OpenBlas.missed(missedWork);
    failure.set(runs.firsts[runs.count]);
    team.forEach(
        subtrees.size(),
        (k, member) -> {
          for (int s = subtrees.get(k)[0]; s < subtrees.get(k)[1] && isNeeded(s); s++) {
            hands.get(member).gather(s, 0, runs.width(s), matrix, shift);
            hands.get(member).finish(s);
          }
        });
    for (int s = inSubtree.nextClearBit(0);
        s < runs.count && isNeeded(s);
        s = inSubtree.nextClearBit(s + 1)) {
      int run = s;
      int pieces = team.size() == 1 || updates.work(s) < SHARED_WORK ? 1 : team.size();
      team.forEach(
          pieces,
          (k, member) ->
              hands
                  .get(member)
                  .gather(
                      run, boundary(run, k, pieces), boundary(run, k + 1, pieces), matrix, shift));
      hands.get(0).finish(s);
    }
    return failure.get();
  }

  private boolean isNeeded(int s) {
    return runs.firsts[s] < failure.get();
  }

  private void prepareFor(int threads) {
    if (hands.size() < threads) {
      while (hands.size() < threads) {
        hands.add(new Hand(panels.view()));
      }
      subtrees = updates.subtrees(1.0 / (SUBTREES_A_THREAD * threads));
      inSubtree.clear();
      subtrees.forEach(range -> inSubtree.set(range[0], range[1]));
    }
  }

  /** Returns the column before which lie k of a block's pieces of equal area. */
  private int boundary(int s, int k, int pieces) {
    double height = runs.height(s);
    double area = runs.width(s) * (2 * height - runs.width(s)) * k / pieces;
    return k == pieces ? runs.width(s) : (int) (height - Math.sqrt(height * height - area));
  }

  @Override
  public void forward(double[] b, int order) {
    for (int s = 0; s < runs.count && runs.firsts[s] < order; s++) {
      solveBlock(s, b, order, false);
    }
  }

  @Override
  public void backward(double[] b, int order) {
    for (int s = runs.count - 1; s >= 0; s--) {
      if (runs.firsts[s] < order) {
        solveBlock(s, b, order, true);
      }
    }
  }

  private void solveBlock(int s, double[] b, int order, boolean transposed) {
    int width = Math.min(runs.width(s), order - runs.firsts[s]);
    int used = width < runs.width(s) ? width : runs.height(s);
    int firstRow = runs.rowStarts[s];
    for (int k = 0; k < used; k++) {
      gathered[k] = b[runs.rows[firstRow + k]];
    }
    panels.solve(s, gathered, width, used, transposed);
    for (int k = 0, changed = transposed ? width : used; k < changed; k++) {
      b[runs.rows[firstRow + k]] = gathered[k];
    }
  }

  @Override
  public void close() {
    hands.forEach(hand -> hand.blocks.close());
  }

  /** One thread's work space. */
  private final class Hand {
    final Panels blocks;

    /** Each row's place in the block being made, and the same for the rows of one source. */
    private final int[] places = new int[runs.firsts[runs.count]];

    private final int[] sourcePlaces = new int[gathered.length];

    Hand(Panels blocks) {
      this.blocks = blocks;
    }

    /** Loads some columns of a block, and subtracts the earlier runs from them. */
    void gather(int s, int from, int to, double[] matrix, double shift) {
      for (int k = 0; k < runs.height(s); k++) {
        places[runs.rows[runs.rowStarts[s] + k]] = k;
      }
      for (int c = from, j = runs.firsts[s] + from; c < to; c++, j++) {
        blocks.clear(s, c);
        for (int k = source.starts()[j]; k < source.starts()[j + 1]; k++) {
          blocks.add(s, places[source.indices()[k]], c, matrix[source.sources()[k]]);
        }
        blocks.add(s, c, c, shift);
      }
      for (int u = updates.starts[s]; u < updates.starts[s + 1]; u++) {
        int earlier = updates.sources[u];
        int first = updates.firstRows[u];
        int end = first;
        for (int k = end, height = runs.height(earlier); k < height; k++) {
          int place = places[runs.rows[runs.rowStarts[earlier] + k]];
          sourcePlaces[k] = place;
          first += place < from ? 1 : 0;
          end += place < to ? 1 : 0;
        }
        blocks.subtract(earlier, first, end, s, sourcePlaces);
      }
    }

    void finish(int s) {
      int positive = blocks.factor(s);
      if (positive < runs.width(s)) {
        failure.accumulateAndGet(runs.firsts[s] + positive, Math::min);
      }
    }
  }
}

package io.catopt.autodiff.internal.array;

import io.catopt.api.Vectors;
import io.catopt.autodiff.internal.code.Shares;
import java.util.Arrays;

/**
 * Takes a matrix of data in blocks of rows that fit in a cache, on the run's threads. The blocks
 * and the order of their sums depend on the sizes alone, so no digit depends on the threads.
 */
final class RowBlocks {
  private static final int ENTRIES_A_BLOCK = 1 << 14;

  /** With fewer rows in a block, copying the other factor for it would outweigh the product. */
  private static final int LEAST_ROWS = 256;

  private static final int MOST_PARTIAL_SUMS = 32;

  /** A partial sum must stand for this much work on each of its entries. */
  private static final int WORK_AN_ENTRY = 16;

  private RowBlocks() {}

  /** Work on the rows from {@code from} to {@code to - 1}. */
  interface Block {
    void run(int from, int to);
  }

  /** The same, which adds to some sums. */
  interface Summand {
    void add(int from, int to, double[] sums);
  }

  private static int count(Data data) {
    return (int) Math.max(1, Math.min(data.entries() / ENTRIES_A_BLOCK, data.rows() / LEAST_ROWS));
  }

  private static int share(int whole, int part, int parts) {
    return (int) ((long) whole * part / parts);
  }

  static void forEach(Data data, double work, Block block) {
    int blocks = count(data);
    Shares.evenly(
        blocks,
        blocks == 1 ? 0 : work,
        (first, end, member) -> {
          for (int k = first; k < end; k++) {
            block.run(share(data.rows(), k, blocks), share(data.rows(), k + 1, blocks));
          }
        });
  }

  /** Overwrites the total with the sum over all rows. */
  static void sum(Data data, double work, double[] total, Summand summand) {
    int blocks = count(data);
    int affordable = (int) Math.min(MOST_PARTIAL_SUMS, work / WORK_AN_ENTRY / total.length);
    double[][] partial = new double[Math.max(1, Math.min(blocks, affordable))][];
    Arrays.fill(total, 0);
    Shares.evenly(
        partial.length,
        partial.length == 1 ? 0 : work,
        (first, end, member) -> {
          for (int p = first; p < end; p++) {
            partial[p] = p == 0 ? total : new double[total.length];
            int last = share(blocks, p + 1, partial.length);
            for (int k = share(blocks, p, partial.length); k < last; k++) {
              summand.add(
                  share(data.rows(), k, blocks), share(data.rows(), k + 1, blocks), partial[p]);
            }
          }
        });
    for (int p = 1; p < partial.length; p++) {
      Vectors.addScaled(total, 1, partial[p]);
    }
  }
}

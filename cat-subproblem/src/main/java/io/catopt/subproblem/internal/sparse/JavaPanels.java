package io.catopt.subproblem.internal.sparse;

import io.catopt.dense.internal.Columns;
import java.util.Arrays;

/** Blocks on the heap, worked on in Java. */
final class JavaPanels implements Panels {
  private final Columns arithmetic = Columns.fastest();
  private final double[][][] blocks;
  private final double[][] update;

  JavaPanels(Supernodes runs) {
    this(new double[runs.count][][], runs.tallest());
    Arrays.setAll(blocks, s -> new double[runs.width(s)][runs.height(s)]);
  }

  private JavaPanels(double[][][] blocks, int tallest) {
    this.blocks = blocks;
    this.update = new double[Columns.BLOCK][tallest];
  }

  @Override
  public Panels view() {
    return new JavaPanels(blocks, update[0].length);
  }

  @Override
  public void clear(int run, int column) {
    double[] entries = blocks[run][column];
    Arrays.fill(entries, column, entries.length, 0);
  }

  @Override
  public void add(int run, int row, int column, double value) {
    blocks[run][column][row] += value;
  }

  @Override
  public void subtract(int source, int from, int to, int target, int[] places) {
    double[][] block = blocks[source];
    int height = block[0].length;
    for (int first = from; first < to; first += Columns.BLOCK) {
      double[][] columns = to - first < Columns.BLOCK ? Arrays.copyOf(update, to - first) : update;
      arithmetic.subtract(columns, first, block, 0, block.length, height);
      for (int c = 0; c < columns.length; c++) {
        scatter(columns[c], first + c, height, blocks[target][places[first + c]], places);
      }
    }
  }

  private static void scatter(double[] column, int from, int to, double[] target, int[] places) {
    for (int i = from; i < to; i++) {
      target[places[i]] += column[i];
      column[i] = 0;
    }
  }

  @Override
  public int factor(int run) {
    return arithmetic.factor(blocks[run]);
  }

  @Override
  public void solve(int run, double[] values, int width, int height, boolean transposed) {
    if (transposed) {
      Columns.backward(blocks[run], values, width, height);
    } else {
      Columns.forward(blocks[run], values, width, height);
    }
  }
}

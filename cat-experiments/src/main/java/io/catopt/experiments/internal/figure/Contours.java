package io.catopt.experiments.internal.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Traces level curves of a function of two variables, by marching squares. */
public final class Contours {
  private static final int CELLS = 48;
  private static final int LEVELS = 11;

  private final double[] xs;
  private final double[] ys;
  private final double[][] values = new double[CELLS + 1][CELLS + 1];
  private final DoubleStream.Builder across = DoubleStream.builder();
  private final DoubleStream.Builder up = DoubleStream.builder();

  private Contours(DoubleBinaryOperator function, double[] x, double[] y) {
    xs = around(x);
    ys = around(y);
    for (int i = 0; i <= CELLS; i++) {
      for (int j = 0; j <= CELLS; j++) {
        values[i][j] = function.applyAsDouble(xs[i], ys[j]);
      }
    }
  }

  /** Returns the contours around some points. Their levels crowd towards the least values. */
  public static Series around(double[] x, double[] y, DoubleBinaryOperator function) {
    Contours contours = new Contours(function, x, y);
    double[] sorted =
        Stream.of(contours.values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    for (int k = 1; k <= LEVELS && sorted.length > 0; k++) {
      double level = sorted[(int) (sorted.length * Math.pow(k / (LEVELS + 0.5), 2))];
      for (int cell = 0; cell < CELLS * CELLS; cell++) {
        contours.cross(cell / CELLS, cell % CELLS, level);
      }
    }
    return new Series(
        "", Series.Kind.GUIDE, 0, contours.across.build().toArray(), contours.up.build().toArray());
  }

  private static double[] around(double[] points) {
    DoubleSummaryStatistics range = Arrays.stream(points).summaryStatistics();
    double width = range.getMax() - range.getMin();
    double margin = width > 0 ? 0.15 * width : Math.max(1, Math.abs(range.getMin()) / 10);
    return IntStream.rangeClosed(0, CELLS)
        .mapToDouble(k -> range.getMin() - margin + (width + 2 * margin) * k / CELLS)
        .toArray();
  }

  private void cross(int i, int j, double level) {
    int[][] corners = {{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}};
    if (Stream.of(corners).anyMatch(corner -> !Double.isFinite(values[corner[0]][corner[1]]))) {
      return;
    }
    int found = 0;
    for (int edge = 0; edge < corners.length; edge++) {
      int[] from = corners[edge];
      int[] to = corners[(edge + 1) % corners.length];
      double first = values[from[0]][from[1]];
      double second = values[to[0]][to[1]];
      if ((first <= level) != (second <= level)) {
        double share = (level - first) / (second - first);
        across.add(xs[from[0]] + share * (xs[to[0]] - xs[from[0]]));
        up.add(ys[from[1]] + share * (ys[to[1]] - ys[from[1]]));
        if (++found % 2 == 0) {
          across.add(Double.NaN);
          up.add(Double.NaN);
        }
      }
    }
  }
}

package io.catopt.problems.internal.fitting;

import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** A matrix to complete, with NaN for an empty cell, and where it came from. */
record LoadData(double[][] cells, String origin) {
  /**
   * Generates a substation-like load in MW, a row a quarter-hour and a column a day: a night-time
   * tail, morning and evening peaks and a solar dip whose sizes vary by day, and noise.
   */
  static LoadData synthetic(int readings, int days) {
    RandomMatrices random = new RandomMatrices(0);
    double[][] shapes = new double[readings][];
    Arrays.setAll(
        shapes,
        i -> {
          double hour = (i + 1) / 4.0 % 24;
          return new double[] {
            7,
            4 * bump(hour, 0, 1.8),
            5 * bump(hour, 8, 1.6),
            2.5 * bump(hour, 12, 2.5),
            8 * bump(hour, 18.5, 2.5)
          };
        });
    INDArray sizes = random.normal(shapes[0].length, days).muli(0.15).addi(1);
    INDArray load =
        Nd4j.createFromArray(shapes).mmul(sizes).addi(random.normal(readings, days).muli(0.15));
    return new LoadData(load.toDoubleMatrix(), "synthetic load profile");
  }

  private static double bump(double hour, double centre, double width) {
    return Math.exp(-0.5 * Math.pow((hour - centre) / width, 2));
  }
}

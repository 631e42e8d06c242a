package io.catopt.autodiff.internal.rows;

/** Running sums that keep what each addition rounds away, so that length costs no accuracy. */
final class CompensatedSums {
  private final double[] sums;
  private final double[] lost;

  CompensatedSums(int size) {
    sums = new double[size];
    lost = new double[size];
  }

  void add(double[] terms) {
    for (int k = 0; k < sums.length; k++) {
      double sum = sums[k] + terms[k];
      double taken = sum - sums[k];
      lost[k] += (sums[k] - (sum - taken)) + (terms[k] - taken);
      sums[k] = sum;
    }
  }

  double[] toArray() {
    double[] totals = new double[sums.length];
    for (int k = 0; k < sums.length; k++) {
      totals[k] = Double.isFinite(sums[k]) ? sums[k] + lost[k] : sums[k];
    }
    return totals;
  }
}

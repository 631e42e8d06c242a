package io.catopt.api;

import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What an objective can give if f, or a part of it, is a sum over rows of data. */
public interface SumOverRows {
  /** Returns the number of rows. */
  int rows();

  /**
   * Returns the objective whose sum is over some of the rows, and is scaled up to stand for all.
   * The rest of f, such as a penalty, is as it was.
   *
   * @param chosen one or more indices of rows, to be read only
   */
  Objective sample(int[] chosen);

  /**
   * Returns the sum over rows of an objective that wraps this one's, given how it wraps a sample.
   */
  default SumOverRows through(UnaryOperator<Objective> wrapper) {
    return of(rows(), chosen -> wrapper.apply(sample(chosen)));
  }

  /** Returns the one with these two answers. */
  static SumOverRows of(int rows, Function<int[], Objective> sample) {
    return new SumOverRows() {
      @Override
      public int rows() {
        return rows;
      }

      @Override
      public Objective sample(int[] chosen) {
        return sample.apply(chosen);
      }
    };
  }
}

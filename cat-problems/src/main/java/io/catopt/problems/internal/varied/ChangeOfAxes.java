package io.catopt.problems.internal.varied;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The original variables as x = QSy, with S diagonal and Q orthogonal. Q is rounds of plane
 * rotations on random pairs, enough to mix every variable with every other in O(n log n).
 */
public final class ChangeOfAxes {
  private record Round(int[] order, double[] cosines, double[] sines) {}

  private final double[] sizes;
  private final List<Round> rounds = new ArrayList<>();

  /** Draws sizes between 10 to the powers −{@code decades} and {@code decades}, and perhaps Q. */
  public ChangeOfAxes(int dimension, double decades, boolean rotates, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    sizes = new double[dimension];
    Arrays.setAll(sizes, i -> StrictMath.pow(10, decades * (2 * random.nextDouble() - 1)));
    int count = rotates ? 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(dimension)) : 0;
    for (int k = 0; k < count; k++) {
      int[] order = new int[dimension];
      for (int i = 0; i < dimension; i++) {
        int other = random.nextInt(i + 1);
        order[i] = order[other];
        order[other] = i;
      }
      double[] angles = random.doubles(dimension / 2, 0, 2 * Math.PI).toArray();
      rounds.add(
          new Round(
              order,
              Arrays.stream(angles).map(StrictMath::cos).toArray(),
              Arrays.stream(angles).map(StrictMath::sin).toArray()));
    }
  }

  /** Returns y. */
  public double[] fromOriginal(double[] x) {
    double[] y = x.clone();
    turnBack(y);
    Arrays.setAll(y, i -> y[i] / sizes[i]);
    return y;
  }

  double[] toOriginal(double[] y) {
    double[] x = new double[y.length];
    Vectors.setProduct(x, sizes, y);
    rounds.forEach(round -> turn(round, 1, x));
    return x;
  }

  /** Overwrites a gradient in x with that in y. */
  void pullBack(double[] gradient) {
    turnBack(gradient);
    Vectors.setProduct(gradient, sizes, gradient);
  }

  /** Returns the Hessian in y of {@code factor} times f. Without Q it keeps every form. */
  Hessian pullBack(Hessian hessian, double factor) {
    if (rounds.isEmpty()) {
      return Hessians.scaled(
          hessian, Arrays.stream(sizes).map(size -> size * Math.sqrt(factor)).toArray());
    }
    return new Hessian() {
      @Override
      public int dimension() {
        return sizes.length;
      }

      @Override
      public void multiply(double[] vector, double[] product) {
        hessian.multiply(toOriginal(vector), product);
        pullBack(product);
        Vectors.setScaled(product, factor, product);
      }

      @Override
      public double productWork() {
        return hessian.productWork() + 4.0 * rounds.size() * sizes.length;
      }
    };
  }

  private void turnBack(double[] vector) {
    for (int k = rounds.size() - 1; k >= 0; k--) {
      turn(rounds.get(k), -1, vector);
    }
  }

  private static void turn(Round round, int sense, double[] vector) {
    for (int pair = 0; pair < round.sines.length; pair++) {
      int i = round.order[2 * pair];
      int j = round.order[2 * pair + 1];
      double sine = sense * round.sines[pair];
      double first = vector[i];
      vector[i] = round.cosines[pair] * first - sine * vector[j];
      vector[j] = sine * first + round.cosines[pair] * vector[j];
    }
  }
}

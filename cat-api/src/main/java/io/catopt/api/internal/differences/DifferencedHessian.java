package io.catopt.api.internal.differences;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Hessian by differences: assembled once on first use if it is small, and else matrix-free. */
final class DifferencedHessian implements Hessian {
  private final int dimension;
  private final Supplier<double[][]> lowerTriangle;
  private @Nullable Hessian assembled;

  DifferencedHessian(int dimension, Supplier<double[][]> lowerTriangle) {
    this.dimension = dimension;
    this.lowerTriangle = lowerTriangle;
  }

  /** Returns the matrix-free kind, from a product that is not finite if it left the domain. */
  static Hessian ofProducts(Probes probes, UnaryOperator<double[]> attempt) {
    int n = probes.point().length;
    return Hessian.ofProducts(
        n,
        (vector, product) -> {
          // The variables that a bound blocks move backwards, apart from the others.
          double[] forwards = new double[n];
          double[] backwards = new double[n];
          Arrays.setAll(backwards, i -> probes.isBlocked(i, vector[i]) ? -vector[i] : 0);
          Arrays.setAll(forwards, i -> backwards[i] == 0 ? vector[i] : 0);
          System.arraycopy(inParts(attempt, forwards), 0, product, 0, n);
          Vectors.addScaled(product, -1, inParts(attempt, backwards));
        });
  }

  /** In a corner of the domain neither way along a vector stays inside, but its parts can. */
  private static double[] inParts(UnaryOperator<double[]> attempt, double[] vector) {
    int n = vector.length;
    if (Arrays.stream(vector).allMatch(component -> component == 0)) {
      return new double[n];
    }
    double[] product = attempt.apply(vector);
    if (isFinite(product) || !isFinite(vector)) {
      return product;
    }
    int[] moving = IntStream.range(0, n).filter(i -> vector[i] != 0).toArray();
    int[] rising = IntStream.of(moving).filter(i -> vector[i] > 0).toArray();
    if (moving.length == 1) {
      return product;
    }
    boolean mixed = rising.length > 0 && rising.length < moving.length;
    double[] part = new double[n];
    double[] rest = vector.clone();
    for (int i : mixed ? rising : Arrays.copyOf(moving, moving.length / 2)) {
      part[i] = vector[i];
      rest[i] = 0;
    }
    product = inParts(attempt, part);
    if (isFinite(product)) {
      Vectors.addScaled(product, 1, inParts(attempt, rest));
    }
    return product;
  }

  static boolean isFinite(double[] vector) {
    return Vectors.firstNonFinite(vector, 0, vector.length) < 0;
  }

  private Hessian assembled() {
    if (assembled == null) {
      assembled = Hessian.of(lowerTriangle.get());
    }
    return assembled;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    assembled().multiply(vector, product);
  }

  @Override
  public Optional<DenseForm> dense() {
    return Optional.of(matrix -> assembled().toDense(matrix));
  }
}

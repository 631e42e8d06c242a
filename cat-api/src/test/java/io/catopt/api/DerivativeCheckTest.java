package io.catopt.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativeCheckTest {
  /** Σ sin(x[i]) x[i+1] + offset, with errors planted in variable 6. */
  private record Chain(int dimension, double offset, double gradientError, double hessianError)
      implements Objective {
    @Override
    public double value(double[] x) {
      return offset
          + IntStream.range(1, dimension).mapToDouble(i -> Math.sin(x[i - 1]) * x[i]).sum();
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
      Arrays.setAll(
          gradient,
          i ->
              (i > 0 ? Math.sin(x[i - 1]) : 0)
                  + (i + 1 < dimension ? Math.cos(x[i]) * x[i + 1] : 0));
      gradient[5] += gradientError;
    }

    @Override
    public Hessian hessian(double[] x) {
      return Hessian.ofProducts(
          dimension,
          (v, product) -> {
            Arrays.setAll(
                product,
                i ->
                    (i > 0 ? Math.cos(x[i - 1]) * v[i - 1] : 0)
                        + (i + 1 < dimension
                            ? Math.cos(x[i]) * v[i + 1] - Math.sin(x[i]) * x[i + 1] * v[i]
                            : 0));
            product[5] += hessianError * v[5];
          });
    }

    DerivativeCheck check() {
      return DerivativeCheck.of(
          this, IntStream.range(0, dimension).mapToDouble(Math::cos).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 2000})
  void namesTheWrongEntry(int n) {
    assertThat(new Chain(n, 0, 0, 0).check().passed()).isTrue();
    DerivativeCheck gradient = new Chain(n, 0, 0.05, 0).check();
    assertThat(gradient.passed()).isFalse();
    assertThat(gradient.gradient().description()).startsWith("component 6 ");
    DerivativeCheck hessian = new Chain(n, 0, 0, 0.05).check();
    assertThat(hessian.passed()).isFalse();
    assertThat(hessian.hessian().description()).startsWith("entry (6, 6) ");
  }

  @Test
  void seesThroughALargeConstant() {
    assertThat(new Chain(10, 1e8, 0, 0).check().passed()).isTrue();
    assertThat(new Chain(10, 1e8, 0.05, 0).check().passed()).isFalse();
  }

  @Test
  void failsOnNaN() {
    assertThat(new Chain(10, 0, Double.NaN, 0).check().passed()).isFalse();
  }

  @Test
  void passesAFastOscillationFarFromTheOrigin() {
    int n = 5000;
    Objective waves =
        new Objective() {
          @Override
          public int dimension() {
            return n;
          }

          @Override
          public double value(double[] x) {
            return Arrays.stream(x).map(v -> v * v + 4 * Math.cos(3 * v)).sum();
          }

          @Override
          public void gradient(double[] x, double[] gradient) {
            Arrays.setAll(gradient, i -> 2 * x[i] - 12 * Math.sin(3 * x[i]));
          }

          @Override
          public Hessian hessian(double[] x) {
            return Hessian.ofProducts(
                n,
                (v, product) -> Arrays.setAll(product, i -> (2 - 36 * Math.cos(3 * x[i])) * v[i]));
          }
        };
    assertThat(
            DerivativeCheck.of(waves, IntStream.rangeClosed(1, n).asDoubleStream().toArray())
                .passed())
        .isTrue();
  }
}

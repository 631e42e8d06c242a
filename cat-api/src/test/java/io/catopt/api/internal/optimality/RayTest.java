package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Examined.curve;
import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Bounds;
import io.catopt.api.internal.optimality.Ray.Kind;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each ray leaves t = 1 upwards, in several units of f and of t. */
class RayTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static Arguments ray(String name, DoubleUnaryOperator f, double upper, Kind kind) {
    return Arguments.of(Named.of(name, f), upper, kind);
  }

  static Stream<Arguments> rays() {
    return Stream.of(
        ray("a minimiser", t -> (t - 1) * (t - 1), NONE, Kind.RISES),
        ray(
            "noise on a minimiser",
            t -> (t - 1) * (t - 1) + 1e-8 * Math.sin(1e17 * t),
            NONE,
            Kind.RISES),
        ray("an inflection", t -> Math.pow(t - 1, 4) - Math.pow(t - 1, 3), NONE, Kind.FALLS),
        ray("a constant", t -> 3, NONE, Kind.LEVEL),
        ray("a limit", t -> 1 / t, NONE, Kind.LEVEL),
        ray("a logarithm", t -> -Math.log(t), NONE, Kind.ENDLESS),
        ray("an overflow", t -> -Math.exp(t), NONE, Kind.ENDLESS),
        ray("a pole at the edge", t -> Math.log(2.5 - t), NONE, Kind.ENDLESS),
        ray("a bound", t -> -Math.exp(t), 100, Kind.BLOCKED),
        ray("the edge", t -> Math.sqrt(2.5 - t), NONE, Kind.BLOCKED));
  }

  @ParameterizedTest
  @MethodSource("rays")
  void hasItsKindInAnyUnits(DoubleUnaryOperator f, double upper, Kind kind) {
    for (double factor : new double[] {1e-30, 1, 1e30}) {
      for (double unit : new double[] {0x1p-40, 1, 0x1p40}) {
        Bounds bounds = Bounds.of(new double[] {-NONE}, new double[] {upper * unit});
        Examined point =
            Examined.at(bounds.applyTo(curve(x -> factor * f.applyAsDouble(x / unit))), unit);
        assertThat(point.ray(1).kind).as("f in %g, t in %g", factor, unit).isEqualTo(kind);
      }
    }
  }
}

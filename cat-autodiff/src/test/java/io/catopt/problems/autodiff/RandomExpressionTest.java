package io.catopt.problems.autodiff;

import static io.catopt.problems.autodiff.Derivatives.everyWay;
import static io.catopt.problems.autodiff.Derivatives.everything;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.hipparchus.dfp.Dfp;

/** Smooth functions, written in ways that overflow, tie or meet 0 × ∞, against 40 digits. */
class RandomExpressionTest {
  private static final double[] COORDINATES = {
    0, 0, 0, 1, -1, 0.5, 3, 40, -40, 380, -360, 709.5, -744, 900, 1e-170, -1e-200, 1e-30, 1e30,
    1e170, -1e200
  };

  /** Where the Hessian's entries xx, xy, yx and yy are in a {@link PreciseJet}. */
  private static final int[] PARTS = {0, 1, 2, 3, 4, 4, 5};

  /** Smaller numbers may come from a harmless underflow. */
  private static final double NEGLIGIBLE = 1e-150;

  /** A way to write a function of A and B, and what it equals. */
  private record Form(String text, BinaryOperator<PreciseJet> meaning) {}

  private static final List<Form> FORMS =
      List.of(
          new Form("A+B", PreciseJet::plus),
          new Form("A-B", (a, b) -> a.plus(b.negate())),
          new Form("A*B", PreciseJet::times),
          new Form("A/B", PreciseJet::dividedBy),
          new Form("exp(A)", (a, b) -> a.exp()),
          new Form("tanh(A)", (a, b) -> a.tanh()),
          new Form("atan(A)", (a, b) -> a.atan()),
          new Form("log(exp(A)+exp(B))", (a, b) -> a.exp().plus(b.exp()).log()),
          new Form("log(1*exp(A)+exp(B))", (a, b) -> a.exp().plus(b.exp()).log()),
          new Form("logsumexp(A,B,0)", (a, b) -> a.exp().plus(b.exp()).plus(1).log()),
          new Form("exp(A)/(exp(A)+exp(B))", (a, b) -> a.exp().dividedBy(a.exp().plus(b.exp()))),
          new Form("log(2*cosh(A))", (a, b) -> a.exp().plus(a.negate().exp()).log()),
          new Form("B/(1+exp(A))", (a, b) -> b.dividedBy(a.exp().plus(1))),
          new Form("sqrt(A^2+B^2)", (a, b) -> a.square().plus(b.square()).sqrt()),
          new Form("hypot(A,B)", (a, b) -> a.square().plus(b.square()).sqrt()),
          new Form("(A^2+1)^B", (a, b) -> a.square().plus(1).log().times(b).exp()),
          new Form("(A^2+B^2)^1.5", (a, b) -> a.square().plus(b.square()).rootCubed()),
          new Form("hypot(A,B)^2", (a, b) -> a.square().plus(b.square())),
          new Form("sqrt(A^4)", (a, b) -> a.square()),
          new Form("abs(A)^2", (a, b) -> a.square()),
          new Form("max(A,0)-max(-A,0)", (a, b) -> a),
          new Form("max(A,B)+min(B,A)", PreciseJet::plus),
          new Form("max(A,B)*min(A,B)", PreciseJet::times));

  private record Sample(String text, PreciseJet jet) {}

  private static Sample sample(Random random, int depth, double[] point, DoubleSupplier noise) {
    if (depth == 0 || random.nextInt(6) == 0) {
      int index = (1 + random.nextInt(5)) % 3;
      double value = index == 0 ? random.nextInt(3) : point[index - 1];
      return new Sample(
          index == 0 ? "" + value : index == 1 ? "x" : "y", PreciseJet.of(value, index, noise));
    }
    Form form = FORMS.get(random.nextInt(FORMS.size()));
    Sample a = sample(random, depth - 1, point, noise);
    Sample b = sample(random, depth - 1, point, noise);
    return new Sample(
        "(" + form.text.replace("A", a.text).replace("B", b.text) + ")",
        form.meaning.apply(a.jet, b.jet));
  }

  @Property(tries = 400, seed = "10", shrinking = ShrinkingMode.OFF)
  void derivativesAreRightAtExtremeAndTiedPoints(@ForAll long seed) {
    Random random = new Random(seed);
    double x = COORDINATES[random.nextInt(COORDINATES.length)];
    double[] point = {
      x, random.nextBoolean() ? x : COORDINATES[random.nextInt(COORDINATES.length)]
    };
    int depth = 1 + random.nextInt(3);
    long shape = random.nextLong();
    Sample exact = sample(new Random(shape), depth, point, () -> 0);
    DoubleSupplier noise = () -> random.nextDouble(0.5, 2) * (random.nextBoolean() ? 1 : -1);
    double[] expected =
        IntStream.of(PARTS).mapToDouble(k -> exact.jet.parts()[k].toDouble()).toArray();
    // The mixed derivative has the units of this mean, and may be a difference of terms of its
    // size.
    double mixed = 1e-14 * Math.sqrt(Math.abs(expected[3])) * Math.sqrt(Math.abs(expected[6]));
    double[] allowed = {0, 0, 0, 0, mixed, mixed, 0};
    for (int run = 0; run < 2; run++) {
      Dfp[] noisy = sample(new Random(shape), depth, point, noise).jet.parts();
      for (int k = 0; k < PARTS.length; k++) {
        allowed[k] +=
            30 * Math.abs(noisy[PARTS[k]].subtract(exact.jet.parts()[PARTS[k]]).toDouble());
      }
    }
    boolean representable =
        Arrays.stream(expected).allMatch(Double::isFinite)
            && Arrays.stream(allowed).allMatch(Double::isFinite);
    Statistics.collect(representable);
    Statistics.coverage(cases -> cases.check(true).percentage(share -> share > 60));
    for (Objective objective : representable ? everyWay(exact.text, 2) : List.<Objective>of()) {
      double[] found = everything(objective, point);
      for (int k = 0; k < found.length; k++) {
        assertThat(found[k])
            .as("number %s of %s at %s", k, exact.text, Arrays.toString(point))
            .isCloseTo(
                expected[k], within(allowed[k] + 1e-13 * Math.abs(expected[k]) + NEGLIGIBLE));
      }
    }
  }
}

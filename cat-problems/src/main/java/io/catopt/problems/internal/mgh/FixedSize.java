package io.catopt.problems.internal.mgh;

import static io.catopt.problems.internal.mgh.SumOfSquares.at;
import static io.catopt.problems.internal.mgh.SumOfSquares.listed;

import io.catopt.problems.autodiff.Real;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Problems 1 to 19. Where the paper leaves the number of residuals free, it is the usual one. */
final class FixedSize {
  private static final double[] BEALE = data("1.5 2.25 2.625");
  private static final double[] BARD =
      data(".14 .18 .22 .25 .29 .32 .35 .39 .37 .58 .73 .96 1.34 2.10 4.39");
  private static final double[] GAUSSIAN =
      data(
          ".0009 .0044 .0175 .0540 .1295 .2420 .3521 .3989 .3521 .2420 .1295 .0540 .0175 .0044"
              + " .0009");
  private static final double[] MEYER =
      data(
          "34780 28610 23650 19630 16370 13720 11540 9744 8261 7030 6005 5147 4427 3820 3307 2872");
  private static final double[] KOWALIK =
      data(".1957 .1947 .1735 .1600 .0844 .0627 .0456 .0342 .0323 .0235 .0246");
  private static final double[] KOWALIK_INPUTS =
      data("4 2 1 .5 .25 .167 .125 .1 .0833 .0714 .0625");
  private static final double[] OSBORNE_1 =
      data(
          ".844 .908 .932 .936 .925 .908 .881 .850 .818 .784 .751 .718 .685 .658 .628 .603 .580"
              + " .558 .538 .522 .506 .490 .478 .467 .457 .448 .438 .431 .424 .420 .414 .411 .406");
  private static final double[] OSBORNE_2 =
      data(
          "1.366 1.191 1.112 1.013 .991 .885 .831 .847 .786 .725 .746 .679 .608 .655 .616 .606 .602"
              + " .626 .651 .724 .649 .649 .694 .644 .624 .661 .612 .558 .533 .495 .500 .423 .395"
              + " .375 .372 .391 .396 .405 .428 .429 .523 .562 .607 .653 .672 .708 .633 .668 .645"
              + " .632 .591 .559 .597 .625 .739 .710 .729 .720 .636 .581 .428 .292 .162 .098 .054");

  private FixedSize() {}

  private static double[] data(String numbers) {
    return Stream.of(numbers.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  static Map<String, SumOfSquares> all() {
    Map<String, SumOfSquares> all = new LinkedHashMap<>();
    addOneToNine(all);
    addTenToNineteen(all);
    return all;
  }

  private static void addOneToNine(Map<String, SumOfSquares> all) {
    all.put("rosenbrock", VariableSize.extendedRosenbrock(2));
    all.put("freudenstein-roth", new SumOfSquares(at(0.5, -2), 2, FixedSize::freudensteinRoth));
    all.put(
        "powell-badly-scaled",
        listed(
            at(0, 1),
            2,
            x ->
                List.of(
                    x[0].times(x[1]).times(1e4).minus(1),
                    decay(x[0], 1).plus(decay(x[1], 1)).minus(1.0001))));
    all.put(
        "brown-badly-scaled",
        listed(
            at(1, 1),
            3,
            x -> List.of(x[0].minus(1e6), x[1].minus(2e-6), x[0].times(x[1]).minus(2))));
    all.put(
        "beale",
        new SumOfSquares(
            at(1, 1), 3, (x, i) -> x[0].times(x[1].pow(i).minus(1)).plus(BEALE[i - 1])));
    all.put(
        "jennrich-sampson",
        new SumOfSquares(
            at(0.3, 0.4), 10, (x, i) -> decay(x[0], -i).plus(decay(x[1], -i)).minus(2 + 2 * i)));
    all.put("helical-valley", listed(at(-1, 0, 0), 3, FixedSize::helicalValley));
    all.put(
        "bard",
        new SumOfSquares(
            at(1, 1, 1),
            15,
            (x, i) ->
                x[0].plus(
                        Real.of(i)
                            .dividedBy(x[1].times(16 - i).plus(x[2].times(Math.min(i, 16 - i)))))
                    .minus(BARD[i - 1])));
    all.put(
        "gaussian",
        new SumOfSquares(
            at(0.4, 1, 0),
            15,
            (x, i) ->
                x[0].times(decay(x[1].times(x[2].minus((8 - i) / 2.0).square()), 0.5))
                    .minus(GAUSSIAN[i - 1])));
  }

  private static void addTenToNineteen(Map<String, SumOfSquares> all) {
    all.put(
        "meyer",
        new SumOfSquares(
            at(0.02, 4000, 250),
            16,
            (x, i) -> x[0].times(x[1].dividedBy(x[2].plus(45 + 5 * i)).exp()).minus(MEYER[i - 1])));
    all.put(
        "gulf",
        new SumOfSquares(
            at(5, 2.5, 0.15),
            99,
            (x, i) ->
                decay(
                        x[1].minus(25 + Math.pow(-50 * Math.log(i / 100.0), 2.0 / 3))
                            .abs()
                            .pow(x[2])
                            .dividedBy(x[0]),
                        1)
                    .minus(i / 100.0)));
    all.put(
        "box",
        new SumOfSquares(
            at(0, 10, 20),
            10,
            (x, i) ->
                decay(x[0], 0.1 * i)
                    .minus(decay(x[1], 0.1 * i))
                    .minus(x[2].times(Math.exp(-0.1 * i) - Math.exp(-i)))));
    all.put("powell-singular", VariableSize.extendedPowell(4));
    all.put("wood", listed(at(-3, -1, -3, -1), 6, FixedSize::wood));
    all.put(
        "kowalik-osborne",
        new SumOfSquares(at(0.25, 0.39, 0.415, 0.39), 11, FixedSize::kowalikOsborne));
    all.put(
        "brown-dennis", new SumOfSquares(at(25, 5, -5, -1), 20, (x, i) -> brownDennis(x, i / 5.0)));
    all.put(
        "osborne-1",
        new SumOfSquares(
            at(0.5, 1.5, -1, 0.01, 0.02),
            33,
            (x, i) ->
                x[0].plus(x[1].times(decay(x[3], 10 * (i - 1))))
                    .plus(x[2].times(decay(x[4], 10 * (i - 1))))
                    .minus(OSBORNE_1[i - 1])));
    all.put("biggs", new SumOfSquares(at(1, 2, 1, 1, 1, 1), 13, (x, i) -> biggs(x, 0.1 * i)));
    all.put(
        "osborne-2",
        new SumOfSquares(
            at(1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5),
            65,
            (x, i) -> osborne2(x, (i - 1) / 10.0).minus(OSBORNE_2[i - 1])));
  }

  private static Real decay(Real rate, double time) {
    return rate.times(-time).exp();
  }

  private static Real freudensteinRoth(Real[] x, int i) {
    Real inner =
        i == 1 ? Real.of(5).minus(x[1]).times(x[1]).minus(2) : x[1].plus(1).times(x[1]).minus(14);
    return x[0].plus(inner.times(x[1])).minus(i == 1 ? 13 : 29);
  }

  private static List<Real> helicalValley(Real[] x) {
    Real turns =
        x[1].dividedBy(x[0])
            .atan()
            .dividedBy(2 * Math.PI)
            .plus(Real.ifLess(x[0], Real.ZERO, Real.of(0.5), Real.ZERO));
    return List.of(
        x[2].minus(turns.times(10)).times(10),
        x[0].square().plus(x[1].square()).sqrt().minus(1).times(10),
        x[2]);
  }

  private static List<Real> wood(Real[] x) {
    return List.of(
        x[1].minus(x[0].square()).times(10),
        x[0].minus(1),
        x[3].minus(x[2].square()).times(Math.sqrt(90)),
        x[2].minus(1),
        x[1].plus(x[3]).minus(2).times(Math.sqrt(10)),
        x[1].minus(x[3]).dividedBy(Math.sqrt(10)));
  }

  private static Real kowalikOsborne(Real[] x, int i) {
    double u = KOWALIK_INPUTS[i - 1];
    return x[0].times(x[1].plus(u).times(u))
        .dividedBy(x[2].plus(u).times(u).plus(x[3]))
        .minus(KOWALIK[i - 1]);
  }

  private static Real brownDennis(Real[] x, double t) {
    return x[0].plus(x[1].times(t))
        .minus(Math.exp(t))
        .square()
        .plus(x[2].plus(x[3].times(Math.sin(t))).minus(Math.cos(t)).square());
  }

  private static Real biggs(Real[] x, double t) {
    double target = Math.exp(-t) - 5 * Math.exp(-10 * t) + 3 * Math.exp(-4 * t);
    return x[2].times(decay(x[0], t))
        .minus(x[3].times(decay(x[1], t)))
        .plus(x[5].times(decay(x[4], t)))
        .minus(target);
  }

  private static Real osborne2(Real[] x, double t) {
    return x[0].times(decay(x[4], t))
        .plus(
            Real.sum(3, k -> x[1 + k].times(decay(x[8 + k].minus(t).square().times(x[5 + k]), 1))));
  }
}

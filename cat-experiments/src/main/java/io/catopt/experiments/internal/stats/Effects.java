package io.catopt.experiments.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * An analysis of variance of the settings' mean log costs. A parameter's share is what it explains
 * beyond the other parameters, and a pair's is what it explains beyond all of them singly. On a
 * full grid these are the classical sums of squares.
 */
public final class Effects {
  /** An ordered parameter with more values than this enters as a cubic in their rank. */
  private static final int MOST_LEVELS = 8;

  private static final int FLIPS = 20_000;
  private static final long SEED = 2022;

  /**
   * One swept parameter.
   *
   * @param levels the place of each setting's value among its values
   */
  public record Factor(List<Integer> levels, boolean isOrdered) {}

  /**
   * What one factor or two explain. Both figures are NaN if the settings cannot tell it from
   * others.
   *
   * @param p the chance of so large an effect if the problems had none in common, with Holm's
   *     correction
   */
  public record Effect(List<Integer> factors, double share, double p) {}

  private Effects() {}

  /** Takes the log costs by setting and then by problem. */
  public static List<Effect> of(double[][] logs, List<Factor> factors, Families families) {
    RealMatrix costs =
        MatrixUtils.createRealMatrix(
            Stream.of(logs).map(families::independent).toArray(double[][]::new));
    double[] means = Stream.of(logs).mapToDouble(StatUtils::mean).toArray();
    double total = StatUtils.variance(means) * (means.length - 1);
    Map<List<Integer>, List<double[]>> terms = terms(factors);
    List<Effect> effects = new ArrayList<>();
    terms.forEach(
        (term, columns) -> {
          List<double[]> others = new ArrayList<>();
          others.add(DoubleStream.generate(() -> 1).limit(logs.length).toArray());
          terms.forEach(
              (other, own) ->
                  others.addAll(other.size() == 1 && !other.equals(term) ? own : List.of()));
          List<double[]> parts = beyond(columns, others).stream().map(costs::preMultiply).toList();
          double explained =
              parts.stream().mapToDouble(part -> Math.pow(StatUtils.mean(part), 2)).sum();
          effects.add(
              parts.isEmpty() || total < 1e-24
                  ? new Effect(term, Double.NaN, Double.NaN)
                  : new Effect(term, explained / total, signFlipP(parts)));
        });
    double[] p = Significance.corrected(effects.stream().mapToDouble(Effect::p).toArray());
    return IntStream.range(0, p.length)
        .mapToObj(k -> new Effect(effects.get(k).factors, effects.get(k).share, p[k]))
        .toList();
  }

  private static Map<List<Integer>, List<double[]>> terms(List<Factor> factors) {
    Map<List<Integer>, List<double[]>> terms = new LinkedHashMap<>();
    for (int a = 0; a < factors.size(); a++) {
      terms.put(List.of(a), columns(factors.get(a), 3));
    }
    for (int a = 0; a < factors.size(); a++) {
      for (int b = a + 1; b < factors.size(); b++) {
        List<double[]> products = new ArrayList<>();
        for (double[] left : columns(factors.get(a), 1)) {
          for (double[] right : columns(factors.get(b), 1)) {
            products.add(MathArrays.ebeMultiply(left, right));
          }
        }
        terms.put(List.of(a, b), products);
      }
    }
    return terms;
  }

  private static List<double[]> columns(Factor factor, int degree) {
    List<Integer> levels = factor.levels.stream().distinct().sorted().toList();
    if (factor.isOrdered && levels.size() > MOST_LEVELS) {
      double last = Collections.max(levels);
      return IntStream.rangeClosed(1, degree)
          .mapToObj(
              power ->
                  factor.levels.stream()
                      .mapToDouble(level -> Math.pow(2 * level / last - 1, power))
                      .toArray())
          .toList();
    }
    return levels.stream()
        .skip(1)
        .map(
            one -> factor.levels.stream().mapToDouble(level -> level.equals(one) ? 1 : 0).toArray())
        .toList();
  }

  /** Returns an orthonormal basis of what the columns add to the span of the others. */
  private static List<double[]> beyond(List<double[]> columns, List<double[]> others) {
    List<double[]> known = basis(others);
    List<double[]> rests = new ArrayList<>();
    for (double[] column : columns) {
      RealVector rest = MatrixUtils.createRealVector(column);
      for (double[] unit : known) {
        RealVector direction = MatrixUtils.createRealVector(unit);
        rest.combineToSelf(1, -rest.dotProduct(direction), direction);
      }
      rests.add(rest.toArray());
    }
    return rests.isEmpty() ? rests : basis(rests);
  }

  private static List<double[]> basis(List<double[]> columns) {
    SingularValueDecomposition svd =
        new SingularValueDecomposition(
            MatrixUtils.createRealMatrix(columns.toArray(double[][]::new)).transpose());
    double[] values = svd.getSingularValues();
    return IntStream.range(0, values.length)
        .filter(k -> values[k] > 1e-8)
        .mapToObj(svd.getU()::getColumn)
        .toList();
  }

  /** With no common effect, each family's own is as likely as its opposite. */
  private static double signFlipP(List<double[]> parts) {
    int count = parts.get(0).length;
    if (count < 2) {
      return Double.NaN;
    }
    Random random = new Random(SEED);
    double[] signs = DoubleStream.generate(() -> 1).limit(count).toArray();
    double observed = size(parts, signs);
    int asLarge = 1;
    for (int flip = 1; flip < FLIPS; flip++) {
      Arrays.setAll(signs, g -> random.nextBoolean() ? 1 : -1);
      asLarge += size(parts, signs) >= observed * (1 - 1e-9) - 1e-20 ? 1 : 0;
    }
    return (double) asLarge / FLIPS;
  }

  private static double size(List<double[]> parts, double[] signs) {
    double size = 0;
    for (double[] part : parts) {
      double sum = 0;
      for (int g = 0; g < signs.length; g++) {
        sum += signs[g] * part[g];
      }
      size += sum * sum;
    }
    return size;
  }
}

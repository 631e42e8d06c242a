package io.catopt.experiments.internal.stats;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** A geometric mean with its 95% confidence interval. What the data cannot give is NaN. */
public record Estimate(double value, double low, double high) {
  /** That of no data. */
  public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /** Returns the geometric mean, with Student's t interval on the logarithms. */
  public static Estimate geometricMean(double[] values) {
    return ofLogarithms(DoubleStream.of(values).map(Math::log).toArray());
  }

  /** Does the same from the logarithms. */
  public static Estimate ofLogarithms(double[] logs) {
    double mean = logs.length == 0 ? Double.NaN : StatUtils.mean(logs);
    double reach =
        logs.length < 2 || Double.isNaN(mean)
            ? Double.NaN
            : QUANTILES.computeIfAbsent(
                    logs.length - 1,
                    freedom -> new TDistribution(freedom).inverseCumulativeProbability(0.975))
                * Math.sqrt(StatUtils.variance(logs) / logs.length);
    return new Estimate(Math.exp(mean), Math.exp(mean - reach), Math.exp(mean + reach));
  }

  /** Returns the geometric mean alone. */
  public static double geometricMeanOf(double[] values) {
    return Math.exp(DoubleStream.of(values).map(Math::log).average().orElse(Double.NaN));
  }

  /** Returns the geometric mean of the ratios on the same problems, with its paired interval. */
  public static Estimate pairedRatio(double[] numerators, double[] denominators) {
    return geometricMean(
        IntStream.range(0, numerators.length)
            .mapToDouble(i -> numerators[i] / denominators[i])
            .toArray());
  }

  /** Returns {@code 1.56 [1.24, 1.95]}, with this many decimals. */
  public String format(int decimals) {
    return Numbers.fixed(value, decimals)
        + (Double.isNaN(low)
            ? ""
            : " [" + Numbers.fixed(low, decimals) + ", " + Numbers.fixed(high, decimals) + "]");
  }
}

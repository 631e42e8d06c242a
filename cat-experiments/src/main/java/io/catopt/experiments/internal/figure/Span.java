package io.catopt.experiments.internal.figure;

import io.catopt.experiments.internal.io.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An axis with its range and ticks, in {@link Axis#place}s. Every format draws these same ticks.
 */
record Span(Axis axis, double low, double high, List<Double> ticks, List<String> labels) {
  private static final int MOST_TICKS = 6;
  private static final int MOST_CATEGORIES = 22;
  private static final int CHARACTERS_ACROSS = 44;
  private static final int LONGEST_CATEGORY = 18;

  /** Fits an axis to values, with this share of their range as a margin on either side. */
  static Span of(Axis axis, DoubleStream values, double margin) {
    if (axis.scale() == Axis.Scale.CATEGORIES) {
      int count = axis.names().size();
      int stride = 1 + (count - 1) / MOST_CATEGORIES;
      List<Integer> shown = IntStream.range(0, count).filter(k -> k % stride == 0).boxed().toList();
      return new Span(
          axis,
          -0.5,
          count - 0.5,
          shown.stream().map(Integer::doubleValue).toList(),
          shown.stream().map(k -> Words.shortened(axis.names().get(k), LONGEST_CATEGORY)).toList());
    }
    DoubleSummaryStatistics range =
        (axis.scale() == Axis.Scale.FRACTION ? DoubleStream.of(0, 1) : values)
            .map(axis::place)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double room =
        high - low > 1e-9 * Math.abs(low)
            ? margin * (high - low)
            : Math.max(0.5, Math.abs(low) / 100);
    List<Double> marked = marked(axis, low - room, high + room);
    return new Span(
        axis, low - room, high + room, marked.stream().map(axis::place).toList(), labels(marked));
  }

  private static List<Double> marked(Axis axis, double low, double high) {
    if (axis.isLogarithmic()) {
      boolean doublings = axis.scale() == Axis.Scale.DOUBLINGS && high < 4 && low > -0.01;
      double unit = doublings ? Math.log10(2) : 1;
      double stride = Math.ceil((high - low) / unit / MOST_TICKS);
      List<Double> powers =
          multiples(low / unit, high / unit, stride).stream()
              .map(
                  power ->
                      doublings ? Math.pow(2, power) : Double.parseDouble("1e" + power.intValue()))
              .toList();
      if (powers.size() >= 2) {
        return powers;
      }
    }
    double from = axis.valueAt(low);
    double to = axis.valueAt(high);
    double decade = Math.pow(10, Math.floor(Math.log10((to - from) / MOST_TICKS)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * decade)
            .filter(size -> (to - from) / size < MOST_TICKS)
            .findFirst()
            .orElse(10 * decade);
    return multiples(from, to, step);
  }

  private static List<Double> multiples(double low, double high, double step) {
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToObj(k -> k * step)
        .toList();
  }

  /** An axis has plain numbers throughout, or exponents throughout. */
  private static List<String> labels(List<Double> values) {
    boolean plain =
        values.stream().allMatch(v -> v == 0 || (Math.abs(v) > 9e-4 && Math.abs(v) < 2e4));
    return values.stream()
        .map(value -> new BigDecimal(value, new MathContext(11)).stripTrailingZeros())
        .map(
            value -> {
              int power = value.precision() - value.scale() - 1;
              return plain || value.signum() == 0
                  ? value.toPlainString()
                  : value.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
            })
        .map(text -> text.replace('-', '−'))
        .toList();
  }

  /** Returns whether its labels would touch, side by side. */
  boolean isCrowded() {
    return labels.size() * (1 + labels.stream().mapToInt(String::length).max().orElse(0))
        > CHARACTERS_ACROSS;
  }

  /** Returns the length of its longest label if they must stand upright, and else 0. */
  int uprightLength() {
    return isCrowded() ? labels.stream().mapToInt(String::length).max().orElse(0) : 0;
  }

  /** Returns whether TeX's arithmetic, which has about five digits, can place its values. */
  boolean suitsTex() {
    double size = Math.max(Math.abs(low), Math.abs(high));
    return axis.isLogarithmic()
        ? high - low > 0.02 * Math.max(1, size) && size < 300
        : high - low > 1e-3 * size && size < 1e30 && size > 1e-30;
  }

  /** Returns how far along it a place lies, from 0 to 1. */
  double share(double place) {
    return (place / 2 - low / 2) / (high / 2 - low / 2);
  }
}

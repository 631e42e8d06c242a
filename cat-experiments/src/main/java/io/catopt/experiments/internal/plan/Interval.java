package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.io.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;

/** A swept range, written {@code LOW:HIGH} and perhaps with {@code :log} or {@code :linear}. */
record Interval(double low, double high, boolean isLogarithmic) {
  private static final String NUMBER = "(" + Decimals.FORM + ")";
  private static final Pattern FORM =
      Pattern.compile(NUMBER + "\\s*:\\s*" + NUMBER + "(?:\\s*:\\s*(log|linear))?");
  private static final long SEED = 2022;
  private static final int BITS = 30;

  /**
   * Returns the range that a sweep's values stand for, if they do. It is logarithmic from a factor
   * of 10.
   */
  static Optional<Interval> of(List<String> given) {
    Matcher form = FORM.matcher(given.get(0).toLowerCase(Locale.ROOT));
    if (given.size() > 1 || !form.matches()) {
      return Optional.empty();
    }
    double low = Double.parseDouble(form.group(1));
    double high = Double.parseDouble(form.group(2));
    boolean isLogarithmic =
        form.group(3) == null ? low > 0 && high >= 10 * low : form.group(3).equals("log");
    if (!(low < high && Double.isFinite(high - low)) || (isLogarithmic && low <= 0)) {
      throw new InputException(
          "the range " + given.get(0) + " must ascend, and on a logarithmic scale be positive");
    }
    return Optional.of(new Interval(low, high, isLogarithmic));
  }

  /**
   * Returns this many values of one axis of a Sobol sequence. A longer sample begins with a shorter
   * one, so it reuses its runs. A seeded digital shift keeps the points off the ends, which a
   * parameter may not allow, and keeps them as even as they were.
   */
  List<String> sample(int axis, int count, boolean isWhole) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(axis + 1);
    int shift = new SplittableRandom(SEED + axis).nextInt(1 << BITS);
    return Stream.generate(() -> (int) Math.scalb(sequence.nextVector()[axis], BITS) ^ shift)
        .limit(count)
        .map(digits -> Math.scalb(digits + 0.5, -BITS))
        .map(share -> isWhole ? whole(share) : real(share))
        .toList();
  }

  private double at(double share, double from, double to) {
    return isLogarithmic ? from * Math.pow(to / from, share) : from + share * (to - from);
  }

  private String whole(double share) {
    return Long.toString((long) Math.floor(at(share, Math.ceil(low), Math.floor(high) + 1)));
  }

  /** Labels stay short: a value keeps the digits that tell about a thousandth of the range. */
  private String real(double share) {
    double value = at(share, low, high);
    double slope = isLogarithmic ? value * Math.log(high / low) : high - low;
    double rounded =
        BigDecimal.valueOf(value)
            .setScale((int) Math.ceil(-Math.log10(slope / 1000)), RoundingMode.HALF_EVEN)
            .doubleValue();
    return Parameter.format(rounded > low && rounded < high ? rounded : value);
  }
}

package io.catopt.autodiff.internal.careful;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Σ coefficient × t^order + O(t^unknown), as t falls to 0. The orders are any real numbers, so
 * roots and poles are series too, and 0 × ∞ has an answer. Since it knows where its knowledge ends,
 * a limit is right or NaN.
 */
public final class Series implements Scalar {
  static final int MOST_TERMS = 6;

  private static final double EXACT = Double.POSITIVE_INFINITY;

  /** Orders that differ by less are equal but for rounding, as 3 × (1/3) and 1 may be. */
  private static final double SAME_ORDER = 1e-11;

  /** −log t stands as t to this order: it outgrows every constant, and no power that is met. */
  private static final double LOGARITHMIC = -0x1p-20;

  /** Coefficients that cancel to within this part are taken to cancel exactly. */
  private static final double CANCELLED = 1e-13;

  private record Term(double order, Wide coefficient) {}

  /** In rising order, each finite and not 0. */
  private final List<Term> terms;

  private final double unknown;

  private Series(List<Term> terms, double unknown) {
    this.terms = terms;
    this.unknown = unknown;
  }

  /** Returns start + slope × t. */
  public static Scalar line(double start, double slope) {
    return Wide.of(start).plus(new Series(List.of(new Term(1, Wide.of(slope))), EXACT));
  }

  /** Returns start + slope × t + O(t²), whose functions are short and so much cheaper. */
  public static Scalar tangent(double start, double slope) {
    return Wide.of(start).plus(new Series(List.of(new Term(1, Wide.of(slope))), 2));
  }

  private static Series of(Scalar value) {
    return value instanceof Series series
        ? series
        : new Series(value.isZero() ? List.of() : List.of(new Term(0, value.limit())), EXACT);
  }

  /** Collects terms in any order. */
  private static final class Sum {
    private final List<Term> terms = new ArrayList<>(MOST_TERMS);
    private final double unknown;

    Sum(double unknown) {
      this.unknown = unknown;
    }

    void add(double order, Wide coefficient) {
      if (order > unknown - SAME_ORDER || coefficient.isZero()) {
        return;
      }
      int at = 0;
      while (at < terms.size() && terms.get(at).order < order - SAME_ORDER) {
        at++;
      }
      boolean constant = Math.abs(order) < SAME_ORDER;
      Wide total = coefficient;
      if (at < terms.size() && terms.get(at).order < order + SAME_ORDER) {
        total = terms.remove(at).coefficient.add(coefficient);
        // The constant term must round as the value at the point did.
        if (Math.abs(total.divide(coefficient).toDouble()) <= (constant ? 0 : CANCELLED)) {
          return;
        }
      }
      terms.add(at, new Term(constant ? 0 : order, total));
    }

    Scalar result() {
      for (Term term : terms) {
        if (!term.coefficient.isFinite()) {
          return term.order == 0 ? term.coefficient : Wide.NAN;
        }
      }
      if (terms.size() > MOST_TERMS) {
        return new Series(terms.subList(0, MOST_TERMS), terms.get(MOST_TERMS).order);
      }
      if (unknown == EXACT && (terms.isEmpty() || (terms.size() == 1 && terms.get(0).order == 0))) {
        return terms.isEmpty() ? Wide.ZERO : terms.get(0).coefficient;
      }
      return new Series(terms, unknown);
    }
  }

  private double leadingOrder() {
    return terms.isEmpty() ? unknown : terms.get(0).order;
  }

  @Override
  public Scalar plus(Scalar other) {
    if (other instanceof Wide number && !number.isFinite()) {
      return number;
    }
    Series added = of(other);
    Sum sum = new Sum(Math.min(unknown, added.unknown));
    terms.forEach(term -> sum.add(term.order, term.coefficient));
    added.terms.forEach(term -> sum.add(term.order, term.coefficient));
    return sum.result();
  }

  @Override
  public Scalar times(Scalar other) {
    if (other instanceof Wide number && !number.isFinite()) {
      return number.times(signum());
    }
    Series factor = of(other);
    Sum sum = new Sum(Math.min(unknown + factor.leadingOrder(), factor.unknown + leadingOrder()));
    for (Term mine : terms) {
      for (Term theirs : factor.terms) {
        sum.add(mine.order + theirs.order, mine.coefficient.multiply(theirs.coefficient));
      }
    }
    return sum.result();
  }

  @Override
  public Scalar dividedBy(Scalar other) {
    if (other instanceof Series series) {
      return series.into(this);
    }
    Wide divisor = other.limit();
    return divisor.isZero() || !divisor.isFinite()
        ? times(Wide.ONE.divide(divisor))
        : over(new Term(0, divisor));
  }

  /** Returns numerator / this. */
  Scalar into(Scalar numerator) {
    if (terms.isEmpty()) {
      return Wide.NAN;
    }
    return numerator instanceof Wide number && !number.isFinite()
        ? number.times(signum())
        : of(numerator).over(terms.get(0)).times(relativePower(-1));
  }

  private Scalar over(Term divisor) {
    Sum sum = new Sum(unknown - divisor.order);
    terms.forEach(
        term -> sum.add(term.order - divisor.order, term.coefficient.divide(divisor.coefficient)));
    return sum.result();
  }

  /** Returns u, where this is its leading term times 1 + u. */
  private Series relativeRest() {
    return of(new Series(terms.subList(1, terms.size()), unknown).over(terms.get(0)));
  }

  /** Returns (1 + u)^power, by the binomial series. */
  private Scalar relativePower(double power) {
    return relativeRest()
        .substituteInto(
            k -> {
              double falling = 1;
              for (int j = 0; j < k; j++) {
                falling *= power - j;
              }
              return Wide.of(falling);
            });
  }

  @Override
  public Scalar pow(double power) {
    if (power == 0 || !Double.isFinite(power)) {
      return limit().pow(power);
    }
    if (terms.isEmpty()) {
      return power > 0 ? new Series(terms, unknown * power) : Wide.NAN;
    }
    Sum leading = new Sum(EXACT);
    leading.add(leadingOrder() * power, terms.get(0).coefficient.pow(power));
    return leading.result().times(relativePower(power));
  }

  @Override
  public Scalar log() {
    if (terms.isEmpty()) {
      return Wide.NAN;
    }
    Sum leading = new Sum(EXACT);
    leading.add(LOGARITHMIC, Wide.of(-leadingOrder()));
    leading.add(0, terms.get(0).coefficient.log());
    return leading.result().plus(relativeRest().substituteInto(Series::derivativeOfLog));
  }

  private static Wide derivativeOfLog(int order) {
    double derivative = order == 0 ? 0 : 1;
    for (int j = 1; j < order; j++) {
      derivative *= -j;
    }
    return Wide.of(derivative);
  }

  @Override
  public Scalar exp() {
    if (!terms.isEmpty() && Math.abs(leadingOrder() - LOGARITHMIC) < SAME_ORDER) {
      Sum power = new Sum(EXACT);
      power.add(-terms.get(0).coefficient.toDouble(), Wide.ONE);
      return power.result().times(new Series(terms.subList(1, terms.size()), unknown).exp());
    }
    Wide atLimit = limit().exp();
    return limit().isFinite() && atLimit.isFinite() && !atLimit.isZero()
        ? expand(k -> atLimit)
        : atLimit;
  }

  /** Returns g(this), given g's derivatives of each order at this one's limit, which is finite. */
  Scalar expand(IntFunction<Wide> derivatives) {
    return new Series(terms.stream().filter(term -> term.order > 0).toList(), unknown)
        .substituteInto(derivatives);
  }

  /** Returns g(this) by Taylor's series, given g's derivatives at 0, to which this tends. */
  private Scalar substituteInto(IntFunction<Wide> derivatives) {
    Scalar sum = derivatives.apply(0);
    Scalar power = Wide.ONE;
    int count = 1;
    for (; count < MOST_TERMS && count * leadingOrder() < unknown; count++) {
      power = power.times(this).dividedBy(Wide.of(count));
      Wide derivative = derivatives.apply(count);
      if (!derivative.isFinite()) {
        return Wide.NAN;
      }
      sum = sum.plus(power.times(derivative));
    }
    return sum.plus(new Series(List.of(), Math.min(unknown, count * leadingOrder())));
  }

  @Override
  public Wide limit() {
    if (leadingOrder() > 0) {
      return Wide.ZERO;
    }
    return leadingOrder() == 0 && !terms.isEmpty()
        ? terms.get(0).coefficient
        : Wide.of(signum() * Double.POSITIVE_INFINITY);
  }

  @Override
  public double signum() {
    return terms.isEmpty() ? Double.NaN : terms.get(0).coefficient.signum();
  }
}

package io.catopt.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A multiple of the sum of some objectives. It can do whatever all of them can. */
final class WeightedSum implements Objective {
  private final double factor;
  private final List<Objective> terms;
  private final SummedHessian.Patterns patterns = new SummedHessian.Patterns();

  private WeightedSum(double factor, List<Objective> terms) {
    this.factor = factor;
    this.terms = terms;
  }

  static Objective of(double factor, List<Objective> terms) {
    if (terms.isEmpty() || !Double.isFinite(factor)) {
      throw new InputException(
          terms.isEmpty()
              ? "a sum needs at least one objective"
              : "an objective cannot be scaled by " + factor);
    }
    Objective sum = new WeightedSum(factor, terms);
    for (Objective term : terms) {
      if (term.dimension() != sum.dimension()) {
        throw new InputException(
            "objectives of %s and of %s variables cannot be added"
                .formatted(sum.dimension(), term.dimension()));
      }
      sum = term.bounds().applyTo(sum);
    }
    return sum;
  }

  @Override
  public int dimension() {
    return terms.get(0).dimension();
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (Objective term : terms) {
      sum += term.value(x.clone());
    }
    return scaled(sum);
  }

  /** What is outside a term's domain stays outside, whatever the factor's sign. */
  private double scaled(double sum) {
    return factor <= 0 && sum == Double.POSITIVE_INFINITY ? sum : factor * sum;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    for (Objective term : terms) {
      double[] own = new double[gradient.length];
      term.gradient(x.clone(), own);
      Vectors.addScaled(gradient, factor, own);
    }
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (Objective term : terms) {
      double[] own = new double[gradient.length];
      sum += term.valueAndGradient(x.clone(), own);
      Vectors.addScaled(gradient, factor, own);
    }
    return scaled(sum);
  }

  @Override
  public Hessian hessian(double[] x) {
    return new SummedHessian(
        factor, terms.stream().map(term -> term.hessian(x.clone())).toList(), patterns);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    List<SumOfSquares> parts =
        terms.stream().flatMap(term -> term.sumOfSquares().stream()).toList();
    if (parts.size() < terms.size() || factor <= 0) {
      return Optional.empty();
    }
    SummedHessian.Patterns own = new SummedHessian.Patterns();
    List<OptionalLong> counts = parts.stream().map(SumOfSquares::residualCount).toList();
    return Optional.of(
        SumOfSquares.of(
            x ->
                new SummedHessian(
                    factor, parts.stream().map(part -> part.gaussNewton(x.clone())).toList(), own),
            counts.contains(OptionalLong.empty())
                ? OptionalLong.empty()
                : OptionalLong.of(counts.stream().mapToLong(OptionalLong::orElseThrow).sum())));
  }

  /** The terms with the most rows are sampled, and the others stay whole. */
  @Override
  public Optional<SumOverRows> sumOverRows() {
    int most =
        terms.stream()
            .flatMap(term -> term.sumOverRows().stream())
            .mapToInt(SumOverRows::rows)
            .max()
            .orElse(0);
    return most == 0
        ? Optional.empty()
        : Optional.of(
            SumOverRows.of(
                most,
                chosen ->
                    of(factor, terms.stream().map(term -> sampled(term, most, chosen)).toList())));
  }

  private static Objective sampled(Objective term, int rows, int[] chosen) {
    return term.sumOverRows()
        .filter(sum -> sum.rows() == rows)
        .map(sum -> sum.sample(chosen))
        .orElse(term);
  }

  @Override
  public boolean isGradientOnly() {
    return terms.stream().anyMatch(Objective::isGradientOnly);
  }

  @Override
  public Optional<String> compilation() {
    if (terms.size() == 1) {
      return terms.get(0).compilation();
    }
    return Optional.of(
        IntStream.range(0, terms.size())
            .mapToObj(
                k ->
                    "Term "
                        + (k + 1)
                        + ": "
                        + terms.get(k).compilation().orElse("It has its own derivatives."))
            .collect(Collectors.joining("\n")));
  }

  @Override
  public Optional<String> variableName(int variable) {
    return terms.stream().flatMap(term -> term.variableName(variable).stream()).findFirst();
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    return terms.stream().flatMap(term -> term.diagnose(x.clone()).stream()).findFirst();
  }

  @Override
  public OptionalDouble lipschitzConstant() {
    return total(Objective::lipschitzConstant, Math.abs(factor));
  }

  @Override
  public OptionalDouble lowerBound() {
    return factor < 0 ? OptionalDouble.empty() : total(Objective::lowerBound, factor);
  }

  private OptionalDouble total(Function<Objective, OptionalDouble> figure, double multiple) {
    double sum = terms.stream().mapToDouble(term -> figure.apply(term).orElse(Double.NaN)).sum();
    return Double.isNaN(sum) ? OptionalDouble.empty() : OptionalDouble.of(multiple * sum);
  }

  @Override
  public long extraValues() {
    return terms.stream().distinct().mapToLong(Objective::extraValues).sum();
  }

  @Override
  public long extraGradients() {
    return terms.stream().distinct().mapToLong(Objective::extraGradients).sum();
  }
}

package io.catopt.autodiff.internal.structure;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Evaluates a {@link Structure}. */
final class StructuredObjective implements Objective {
  private static final int STRETCH = 256;

  private final Structure structure;
  private final GeneralGroups general;
  private @Nullable HessianLayout layout;

  /** The work space of the Hessian, and under true that of the Gauss–Newton matrix. */
  private final Map<Boolean, HessianParts> matrices = new HashMap<>();

  StructuredObjective(Structure structure) {
    this.structure = structure;
    this.general = new GeneralGroups(structure);
  }

  @Override
  public int dimension() {
    return structure.dimension();
  }

  @Override
  public double value(double[] x) {
    double[] sum = {structure.constant() + linearPart(x)};
    structure.summed().forEach(block -> block.values(x, sum));
    return sum[0] + general.value(x);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double[] linear = structure.linear();
    System.arraycopy(linear, 0, gradient, 0, linear.length);
    Arrays.fill(gradient, linear.length, gradient.length, 0);
    double[] sum = {structure.constant() + linearPart(x)};
    structure.summed().forEach(block -> block.gradients(x, sum, gradient));
    double value = sum[0] + general.linearise(x);
    general.addGradient(gradient);
    return value;
  }

  @Override
  public Hessian hessian(double[] x) {
    return matrix(x, false);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return structure
        .residuals()
        .map(
            found ->
                SumOfSquares.of(
                    x -> matrix(x, true),
                    found.plain() ? OptionalLong.of(found.count()) : OptionalLong.empty()));
  }

  @Override
  public Optional<String> compilation() {
    long terms = structure.summed().stream().mapToLong(block -> block.layout().count()).sum();
    return Optional.of(
        "f is compiled to loops over %s small terms and %s functions of sums. Its Hessian has a known pattern."
            .formatted(terms, structure.groupCount()));
  }

  private Hessian matrix(double[] x, boolean gaussNewton) {
    if (layout == null) {
      layout = new HessianLayout(structure, general);
    }
    HessianLayout shared = layout;
    HessianParts parts =
        matrices.computeIfAbsent(gaussNewton, kind -> new HessianParts(shared, kind));
    parts.evaluate(x);
    return new StructuredHessian(parts);
  }

  /** Sums in stretches, as the blocks do: one long sum would lose digits that then cancel. */
  private double linearPart(double[] x) {
    double[] linear = structure.linear();
    double total = 0;
    for (int from = 0; from < linear.length; from += STRETCH) {
      double even = 0;
      double odd = 0;
      int end = Math.min(linear.length, from + STRETCH);
      for (int i = from; i + 1 < end; i += 2) {
        even += linear[i] * x[i];
        odd += linear[i + 1] * x[i + 1];
      }
      total += even + odd + (end % 2 == 1 ? linear[end - 1] * x[end - 1] : 0);
    }
    return total;
  }
}

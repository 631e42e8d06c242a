package io.catopt.autodiff.internal.rows;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import io.catopt.api.SumOfSquares;
import io.catopt.api.Vectors;
import io.catopt.api.squares.Loss;
import io.catopt.autodiff.internal.careful.CarefulPoint;
import io.catopt.autodiff.internal.careful.CarefulSweep;
import io.catopt.autodiff.internal.careful.Diagnosis;
import io.catopt.autodiff.internal.code.Inspectable;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Watched;
import io.catopt.autodiff.internal.structure.FunctionType;
import io.catopt.autodiff.internal.structure.Structure;
import io.catopt.autodiff.internal.structure.Terms;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The sum of some blocks of residuals. It is evaluated fast, in {@link Watched} arithmetic, and
 * where that is not finite, again use by use as a {@link CarefulPoint}.
 */
public final class BlockSum implements Objective {
  private final List<Part> parts;
  private final Objective fast;
  private final boolean extreme;

  /** Some residuals, and the term that each use of them adds. */
  private record Part(BlockUses residuals, Tape term) {
    Part(BlockUses residuals) {
      this(residuals, residuals.terms().apply(residuals.loss()));
    }

    Tape withoutLoss() {
      return residuals.terms().apply(Loss.SQUARED);
    }

    CarefulPoint at(Tape tape, int use, double[] x) {
      int[] indices = residuals.indices()[use];
      double[] inputs = new double[term.dimension()];
      Arrays.setAll(
          inputs,
          k -> k < indices.length ? x[indices[k]] : residuals.cell(use, k - indices.length));
      return new CarefulPoint(tape, indices.length, inputs);
    }
  }

  private interface Visitor {
    void visit(Loss loss, int[] indices, CarefulPoint point);
  }

  private BlockSum(List<Part> parts, Objective fast, boolean extreme) {
    this.parts = parts;
    this.fast = fast;
    this.extreme = extreme;
  }

  /** Compiles the blocks, for any number of runs. */
  public static Supplier<Objective> compile(int dimension, List<BlockUses> all) {
    List<Part> parts = all.stream().map(Part::new).toList();
    Terms terms = new Terms();
    int group = terms.addGroup();
    List<FunctionType> types = new ArrayList<>();
    boolean large = false;
    for (Part part : parts) {
      Inputs inputs = part.residuals.inputs();
      for (int use = 0; use < part.residuals.indices().length; use++) {
        if (part.residuals.weight(use) > 0) {
          int element = terms.addElement(types.size(), inputs.variables(), inputs.cells());
          large |= describe(terms, element, part.residuals, use, dimension);
          terms.addUse(group, element, 1);
        }
      }
      large |= part.term.hasExtremeConstant();
      types.add(
          new FunctionType.Formula(
              inputs.variables(),
              inputs.cells(),
              (graph, x, p) -> Jet.of(graph, part.term.translate(graph, x, p), x)));
    }
    if (terms.size() == 0) {
      throw new InputException("there are no residuals with a positive weight");
    }
    Structure structure =
        Structure.of(dimension, terms, types, List.of(), Structure.Origin.RESIDUALS);
    boolean extreme = large;
    return () -> new BlockSum(parts, structure.objective(), extreme);
  }

  /** Fills an element in, and returns whether any of its numbers is too large for plain doubles. */
  private static boolean describe(
      Terms terms, int element, BlockUses residuals, int use, int dimension) {
    for (int k = 0; k < residuals.inputs().variables(); k++) {
      int index = residuals.indices()[use][k];
      if (index < 0 || index >= dimension) {
        throw new InputException(
            "row %s names x[%s], but there are %s variables".formatted(use, index, dimension));
      }
      terms.setElementVariable(element, k, index);
    }
    boolean large = false;
    for (int k = 0; k < residuals.inputs().cells(); k++) {
      terms.setElementParameter(element, k, residuals.cell(use, k));
      large |= Watched.isLarge(residuals.cell(use, k));
    }
    return large;
  }

  @Override
  public int dimension() {
    return fast.dimension();
  }

  private boolean isExtreme(double[] x) {
    return extreme || Watched.anyIsLarge(x);
  }

  private void carefully(double[] x, Function<Part, Tape> tape, Visitor visitor) {
    for (Part part : parts) {
      Tape chosen = tape.apply(part);
      for (int use = 0; use < part.residuals.indices().length; use++) {
        if (part.residuals.weight(use) > 0) {
          visitor.visit(
              part.residuals.loss(), part.residuals.indices()[use], part.at(chosen, use, x));
        }
      }
    }
  }

  @Override
  public double value(double[] x) {
    double value = isExtreme(x) ? Double.NaN : fast.value(x);
    if (Double.isFinite(value)) {
      return value;
    }
    double[] sum = {0};
    carefully(x, Part::term, (loss, indices, point) -> sum[0] += point.value());
    return sum[0];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = isExtreme(x) ? Double.NaN : fast.valueAndGradient(x, gradient);
    if (Double.isFinite(value) && Vectors.firstNonFinite(gradient, 0, x.length) < 0) {
      return value;
    }
    Arrays.fill(gradient, 0);
    carefully(
        x,
        Part::term,
        (loss, indices, point) -> {
          Optional<double[]> own = point.derivatives(1).map(CarefulSweep::gradient);
          for (int k = 0; k < indices.length; k++) {
            gradient[indices[k]] += own.isPresent() ? own.get()[k] : Double.NaN;
          }
        });
    return value(x);
  }

  @Override
  public Hessian hessian(double[] x) {
    return checked(fast.hessian(x), x, false);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return fast.sumOfSquares()
        .map(
            squares ->
                SumOfSquares.of(x -> checked(squares.gaussNewton(x), x, true), residualCount()));
  }

  /** The compiled term has lost count of residuals that are constant, or equal to another. */
  private OptionalLong residualCount() {
    long count = 0;
    for (Part part : parts) {
      if (part.residuals.loss().kind() != Loss.Kind.SQUARED) {
        return OptionalLong.empty();
      }
      count += part.residuals.count();
    }
    return OptionalLong.of(count);
  }

  private Hessian checked(Hessian matrix, double[] x, boolean gaussNewton) {
    if (!isExtreme(x) && Inspectable.provesFinite(matrix)) {
      return matrix;
    }
    SparsePattern pattern = matrix.sparse().orElseThrow().pattern();
    double[] entries = new double[pattern.entries()];
    carefully(
        x,
        gaussNewton ? Part::withoutLoss : Part::term,
        (loss, indices, point) -> {
          Optional<CarefulSweep> sweep = point.derivatives(2);
          if (sweep.isEmpty()) {
            entries[pattern.columnStart(indices[0])] = Double.NaN;
            return;
          }
          double weight = gaussNewton ? loss.slope(2 * point.value()) : 1;
          CarefulSweep.Entries add =
              (i, j, value) -> {
                int entry = pattern.indexOf(indices[i], indices[j]);
                if (entry >= 0) {
                  // An entry and its mirror meet where a use names one variable twice.
                  entries[entry] += (i != j && indices[i] == indices[j] ? 2 : 1) * weight * value;
                }
              };
          (gaussNewton ? sweep.get().gaussNewton() : sweep.get()).forEachEntry(add);
        });
    return Hessian.of(pattern, entries);
  }

  @Override
  public Optional<String> compilation() {
    return fast.compilation();
  }

  @Override
  public Optional<String> variableName(int variable) {
    return Optional.of("x[" + variable + "]");
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      for (int use = 0; use < part.residuals.indices().length; use++) {
        Optional<String> fault = Diagnosis.of(part.at(part.term, use, x), part.residuals.inputs());
        if (fault.isPresent()) {
          return Optional.of(
              "in row %s of the residuals at index %s, %s".formatted(use, k, fault.get()));
        }
      }
    }
    return Optional.empty();
  }
}

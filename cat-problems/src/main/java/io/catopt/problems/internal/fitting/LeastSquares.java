package io.catopt.problems.internal.fitting;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import io.catopt.api.SumOfSquares;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Evaluates {@link Residuals} exactly: ∇²f = Σ 2w (∇r ∇rᵀ + r ∇²r). */
final class LeastSquares implements Objective {
  private final Residuals residuals;
  private final double[] jacobian;
  private final double[] hessianJacobian;
  private final double[] hessianResiduals;
  private final long entryBound;
  private @Nullable SparsePattern pattern;

  /** The pattern's entry for each contribution, in the order in which assembly makes them. */
  private int[] slots = new int[0];

  LeastSquares(Residuals residuals) {
    this.residuals = residuals;
    this.jacobian = new double[residuals.places()];
    this.hessianJacobian = new double[residuals.places()];
    this.hessianResiduals = new double[residuals.terms().size()];
    long n = residuals.dimension();
    this.entryBound = Math.min(n + contributions(), n * (n + 1) / 2);
  }

  private long contributions() {
    return residuals.terms().stream()
        .mapToLong(
            t -> t.variables().length * (t.variables().length + 1L) / 2 + t.bilinear().length)
        .sum();
  }

  @Override
  public int dimension() {
    return residuals.dimension();
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (Residuals.Term term : residuals.terms()) {
      double residual = linearise(term, x, jacobian);
      sum += term.weight() * residual * residual;
    }
    return sum;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (Residuals.Term term : residuals.terms()) {
      double residual = linearise(term, x, jacobian);
      sum += term.weight() * residual * residual;
      addRow(term, jacobian, 2 * term.weight() * residual, gradient);
    }
    return sum;
  }

  /** Returns the residual, and writes its gradient to its places. */
  private static double linearise(Residuals.Term term, double[] x, double[] rows) {
    int[] variables = term.variables();
    double residual = term.constant();
    for (int a = 0; a < variables.length; a++) {
      rows[term.offset() + a] = term.linear()[a];
      residual += term.linear()[a] * x[variables[a]];
    }
    for (int p = 0; p < term.bilinear().length; p++) {
      double left = x[variables[term.left()[p]]];
      double scaledRight = term.bilinear()[p] * x[variables[term.right()[p]]];
      residual += left * scaledRight;
      rows[term.offset() + term.left()[p]] += scaledRight;
      rows[term.offset() + term.right()[p]] += term.bilinear()[p] * left;
    }
    return residual;
  }

  private static void addRow(Residuals.Term term, double[] rows, double factor, double[] target) {
    int[] variables = term.variables();
    for (int a = 0; a < variables.length; a++) {
      target[variables[a]] += factor * rows[term.offset() + a];
    }
  }

  @Override
  public Hessian hessian(double[] x) {
    return matrix(x, 1);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    long count = residuals.terms().stream().filter(term -> term.weight() > 0).count();
    return Optional.of(SumOfSquares.of(x -> matrix(x, 0), OptionalLong.of(count)));
  }

  private Hessian matrix(double[] x, double share) {
    Arrays.setAll(hessianResiduals, k -> linearise(residuals.terms().get(k), x, hessianJacobian));
    return new AtPoint(share);
  }

  private SparsePattern analyse() {
    SparsePattern.Builder builder = SparsePattern.builder(dimension());
    residuals
        .terms()
        .forEach(term -> builder.addClique(term.variables(), 0, term.variables().length));
    SparsePattern built = builder.build();
    slots = new int[Math.toIntExact(contributions())];
    int slot = 0;
    for (Residuals.Term term : residuals.terms()) {
      int[] variables = term.variables();
      for (int a = 0; a < variables.length; a++) {
        for (int b = a; b < variables.length; b++) {
          slots[slot++] = built.indexOf(variables[b], variables[a]);
        }
      }
      for (int p = 0; p < term.bilinear().length; p++) {
        slots[slot++] = built.indexOf(variables[term.left()[p]], variables[term.right()[p]]);
      }
    }
    return built;
  }

  private final class AtPoint implements Hessian, Hessian.SparseForm {
    /** The share of r ∇²r: 1 in the Hessian, and 0 in the Gauss–Newton matrix. */
    private final double share;

    AtPoint(double share) {
      this.share = share;
    }

    @Override
    public int dimension() {
      return residuals.dimension();
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      Arrays.fill(product, 0);
      for (int k = 0; k < hessianResiduals.length; k++) {
        Residuals.Term term = residuals.terms().get(k);
        int[] variables = term.variables();
        double slope = 0;
        for (int a = 0; a < variables.length; a++) {
          slope += hessianJacobian[term.offset() + a] * vector[variables[a]];
        }
        addRow(term, hessianJacobian, 2 * term.weight() * slope, product);
        for (int p = 0; p < term.bilinear().length; p++) {
          double entry = 2 * share * term.weight() * hessianResiduals[k] * term.bilinear()[p];
          product[variables[term.left()[p]]] += entry * vector[variables[term.right()[p]]];
          product[variables[term.right()[p]]] += entry * vector[variables[term.left()[p]]];
        }
      }
    }

    @Override
    public double productWork() {
      return 4.0 * residuals.places();
    }

    @Override
    public Optional<SparseForm> sparse() {
      return Optional.of(this);
    }

    @Override
    public long entryBound() {
      return entryBound;
    }

    @Override
    public SparsePattern pattern() {
      if (pattern == null) {
        pattern = analyse();
      }
      return pattern;
    }

    @Override
    public void assemble(double[] values) {
      Arrays.fill(values, 0, pattern().entries(), 0);
      int slot = 0;
      for (int k = 0; k < hessianResiduals.length; k++) {
        Residuals.Term term = residuals.terms().get(k);
        int end = term.offset() + term.variables().length;
        for (int a = term.offset(); a < end; a++) {
          double factor = 2 * term.weight() * hessianJacobian[a];
          for (int b = a; b < end; b++) {
            values[slots[slot++]] += factor * hessianJacobian[b];
          }
        }
        for (double coefficient : term.bilinear()) {
          values[slots[slot++]] += 2 * share * term.weight() * hessianResiduals[k] * coefficient;
        }
      }
    }
  }
}

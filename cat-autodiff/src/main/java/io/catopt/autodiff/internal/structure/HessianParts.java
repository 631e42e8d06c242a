package io.catopt.autodiff.internal.structure;

import io.catopt.api.SparsePattern;
import io.catopt.autodiff.internal.code.Shares;
import io.catopt.dense.internal.OpenBlas;
import io.catopt.dense.internal.ResidentMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian as S + Jᵀ D J, in memory proportional to the problem's description. S sums the second
 * derivatives of the elements and merged groups. J has the gradient of each general group's
 * argument as a row, and the diagonal D has the groups' curvatures.
 */
final class HessianParts {
  /** Sharing products takes about this many of them to set up, and this many for each Hessian. */
  private static final int PRODUCTS_FOR_SETUP = 50;

  private static final int PRODUCTS_FOR_COPY = 3;

  /** Both vectors must cross between the cores, so a product needs this much more work to pay. */
  private static final int EXCHANGE = 4;

  final SparsePattern pattern;
  final double[] entries;
  final GroupJacobian jacobian;
  final double[] curvatures;

  final HessianLayout layout;

  /** Whether it leaves out the second derivatives within squares. */
  private final boolean gaussNewton;

  private @Nullable ResidentMatrix resident;
  private @Nullable SharedProduct shared;
  private boolean isCopied;
  private long products;
  private long productsHere;
  private long productsBefore;

  HessianParts(HessianLayout layout, boolean gaussNewton) {
    this.layout = layout;
    this.gaussNewton = gaussNewton;
    this.pattern = layout.pattern;
    this.entries = new double[pattern.entries()];
    this.jacobian = layout.jacobian;
    this.curvatures = new double[layout.structure.groupCount()];
  }

  void evaluate(double[] x) {
    resident = null;
    isCopied = false;
    productsBefore = productsHere;
    productsHere = 0;
    GeneralGroups general = layout.general;
    general.linearise(x);
    Arrays.fill(entries, 0);
    int blocks = gaussNewton ? layout.structure.summed().size() : layout.blocks.size();
    for (int k = 0; k < blocks; k++) {
      add(layout.blocks.get(k), x, general.multipliers, layout.slots.get(k), entries);
    }
    Arrays.fill(curvatures, 0);
    for (Block block : general.groups) {
      add(
          block,
          general.arguments,
          layout.structure.groupScales(),
          block.layout().variables(),
          curvatures);
    }
    jacobian.evaluate(general.elementGradients);
  }

  private void add(Block block, double[] x, double[] multipliers, int[] slots, double[] target) {
    if (gaussNewton) {
      block.addGaussNewton(x, multipliers, slots, target);
    } else {
      block.addHessians(x, multipliers, slots, target);
    }
  }

  private boolean isFull() {
    return entries.length == pattern.dimension() * (pattern.dimension() + 1L) / 2;
  }

  private boolean isResident() {
    return isFull() && OpenBlas.keepsMatrices(pattern.dimension());
  }

  /**
   * Returns the work of a product with S. Columns without gaps are multiplied at least twice as
   * fast, and by BLAS eight times.
   */
  double entryWork() {
    return (isResident() ? 0.25 : isFull() ? 1.0 : 2.0) * entries.length;
  }

  /** Overwrites {@code product} with S times a vector. */
  void multiplyEntries(double[] vector, double[] product) {
    if (resident == null && isResident()) {
      resident = new ResidentMatrix(pattern.dimension(), entries);
    }
    if (resident == null) {
      pattern.multiply(entries, vector, product);
    } else {
      resident.multiply(vector, product);
    }
  }

  /** Multiplies on the run's threads, if that repays copying the values, and returns whether. */
  boolean multiplyShared(double work, double[] vector, double[] product) {
    int count = Shares.count(work / EXCHANGE);
    if (count == 1
        || isResident()
        || ++products < PRODUCTS_FOR_SETUP
        || (++productsHere < PRODUCTS_FOR_COPY && productsBefore < 2 * PRODUCTS_FOR_COPY)) {
      return false;
    }
    if (shared == null || shared.count() != count) {
      shared = new SharedProduct(this, count);
      isCopied = false;
    }
    if (!isCopied) {
      shared.load();
      isCopied = true;
    }
    shared.multiply(vector, product);
    return true;
  }
}

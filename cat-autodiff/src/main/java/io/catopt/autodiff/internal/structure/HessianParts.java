package io.catopt.autodiff.internal.structure;

import io.catopt.api.SparsePattern;
import io.catopt.autodiff.internal.code.Shares;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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

  private final Structure structure;
  private final GeneralGroups general;
  private final List<Block> blocks;
  private final List<int[]> slots;
  private @Nullable SparsePattern wholePattern;
  private @Nullable SharedProduct shared;
  private boolean isCopied;
  private long products;
  private long productsHere;
  private long productsBefore;

  HessianParts(Structure structure, GeneralGroups general) {
    this.structure = structure;
    this.general = general;
    this.blocks = Stream.concat(structure.summed().stream(), general.elements.stream()).toList();
    SparsePattern.Builder builder = SparsePattern.builder(structure.dimension());
    blocks.forEach(block -> addTo(builder, block.layout()));
    this.pattern = builder.build();
    this.slots = blocks.stream().map(block -> slots(block.layout())).toList();
    this.entries = new double[pattern.entries()];
    this.jacobian = new GroupJacobian(structure);
    this.curvatures = new double[structure.groupCount()];
  }

  private static void addTo(SparsePattern.Builder builder, Block.Layout layout) {
    int arity = layout.arity();
    int[] variables = layout.variables();
    boolean full = layout.rows().length == arity * (arity + 1) / 2;
    for (int first = 0; first < variables.length; first += arity) {
      if (full) {
        builder.addClique(variables, first, first + arity);
        continue;
      }
      for (int k = 0; k < layout.rows().length; k++) {
        if (layout.rows()[k] != layout.columns()[k]) {
          builder.add(variables[first + layout.rows()[k]], variables[first + layout.columns()[k]]);
        }
      }
    }
  }

  private int[] slots(Block.Layout layout) {
    int[] found = new int[Math.multiplyExact(layout.count(), layout.rows().length)];
    int[] variables = layout.variables();
    for (int first = 0, slot = 0; first < variables.length; first += layout.arity()) {
      for (int k = 0; k < layout.rows().length; k++) {
        found[slot++] =
            pattern.indexOf(
                variables[first + layout.rows()[k]], variables[first + layout.columns()[k]]);
      }
    }
    return found;
  }

  void evaluate(double[] x) {
    isCopied = false;
    productsBefore = productsHere;
    productsHere = 0;
    general.linearise(x);
    Arrays.fill(entries, 0);
    for (int k = 0; k < blocks.size(); k++) {
      blocks.get(k).addHessians(x, general.multipliers, slots.get(k), entries);
    }
    Arrays.fill(curvatures, 0);
    for (Block block : general.groups) {
      block.addHessians(
          general.arguments, structure.groupScales(), block.layout().variables(), curvatures);
    }
    jacobian.evaluate(general.elementGradients);
  }

  /** Multiplies on the run's threads, if that repays copying the values, and returns whether. */
  boolean multiplyShared(double work, double[] vector, double[] product) {
    int count = Shares.count(work / EXCHANGE);
    if (count == 1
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

  /** Returns the pattern of the whole Hessian, in which each row of J is a clique. */
  SparsePattern wholePattern() {
    if (wholePattern == null) {
      Rows rows = jacobian.rows;
      if (rows.columns().length == 0) {
        return pattern;
      }
      SparsePattern.Builder builder = SparsePattern.builder(structure.dimension());
      blocks.forEach(block -> addTo(builder, block.layout()));
      for (int group = 0; group < curvatures.length; group++) {
        builder.addClique(rows.columns(), rows.starts()[group], rows.starts()[group + 1]);
      }
      wholePattern = builder.build();
    }
    return wholePattern;
  }
}

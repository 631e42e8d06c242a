package io.catopt.autodiff.internal.structure;

import io.catopt.api.SparsePattern;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the entries of {@link HessianParts} lie, for the Hessian and the Gauss–Newton matrix alike.
 */
final class HessianLayout {
  final Structure structure;
  final GeneralGroups general;

  /** The pattern of S. */
  final SparsePattern pattern;

  /** The summed blocks and then the elements, with the entry of S for each second derivative. */
  final List<Block> blocks;

  final List<int[]> slots;

  /** J, which is the same in both matrices at one point. */
  final GroupJacobian jacobian;

  private @Nullable SparsePattern wholePattern;

  HessianLayout(Structure structure, GeneralGroups general) {
    this.structure = structure;
    this.general = general;
    this.blocks = Stream.concat(structure.summed().stream(), general.elements.stream()).toList();
    SparsePattern.Builder builder = SparsePattern.builder(structure.dimension());
    blocks.forEach(block -> addTo(builder, block.layout()));
    this.pattern = builder.build();
    this.slots = blocks.stream().map(block -> slots(block.layout())).toList();
    this.jacobian = new GroupJacobian(structure);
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

  /** Returns the pattern of the whole Hessian, in which each row of J is a clique. */
  SparsePattern wholePattern() {
    if (wholePattern == null) {
      Rows rows = jacobian.rows;
      if (rows.columns().length == 0) {
        return pattern;
      }
      SparsePattern.Builder builder = SparsePattern.builder(structure.dimension());
      blocks.forEach(block -> addTo(builder, block.layout()));
      for (int group = 0; group < structure.groupCount(); group++) {
        builder.addClique(rows.columns(), rows.starts()[group], rows.starts()[group + 1]);
      }
      wholePattern = builder.build();
    }
    return wholePattern;
  }
}

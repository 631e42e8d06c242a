package io.catopt.autodiff.internal.structure;

import io.catopt.api.Objective;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A function compiled for evaluation. Immutable; each {@link #objective} has its own work space.
 *
 * <p>f is the sum of a linear part, of summed blocks, and of general groups. Elements of trivial
 * groups, and whole small groups of a frequent shape, are in the summed blocks, each of which is a
 * single loop. A general group goes through arrays: its elements, its argument, then its function.
 */
public record Structure(
    int dimension,
    double constant,
    double[] linear,
    List<Block> summed,
    List<Block> elements,
    int elementCount,
    int elementPlaces,
    Rows groupLinear,
    Rows groupUses,
    double[] groupConstants,
    double[] groupScales,
    List<Block> groups) {

  /** Where the terms come from. */
  public enum Origin {
    /** A test problem. Its arithmetic is plain, and all is compiled before any run is timed. */
    SIF,
    /** A user's function, in {@link io.catopt.autodiff.internal.code.Watched} arithmetic. */
    FUNCTION,
    /** The same, where each term is known to be a loss of squared residuals. */
    RESIDUALS
  }

  /** Compiles the terms. Their types are numbers in the two lists. */
  public static Structure of(
      int dimension,
      Terms terms,
      List<? extends FunctionType> elementTypes,
      List<? extends FunctionType> groupTypes,
      Origin origin) {
    Structure structure =
        new StructureCompiler(dimension, terms, elementTypes, groupTypes, origin).compile();
    if (origin == Origin.SIF) {
      Stream.of(structure.summed, structure.elements, structure.groups)
          .flatMap(List::stream)
          .forEach(Block::prepare);
    }
    return structure;
  }

  /** Returns an objective for one run. */
  public Objective objective() {
    return new StructuredObjective(this);
  }

  /** Returns the squares that f sums, if it has no other terms than those and constants. */
  Optional<Block.Residuals> residuals() {
    List<Block.Residuals> found =
        Stream.concat(summed.stream(), groups.stream())
            .flatMap(block -> block.residuals().stream())
            .toList();
    if (found.size() < summed.size() + groups.size()
        || linear.length > 0
        || DoubleStream.of(groupScales).anyMatch(scale -> !(scale > 0))) {
      return Optional.empty();
    }
    return Optional.of(
        new Block.Residuals(
            found.stream().mapToLong(Block.Residuals::count).sum(),
            constant == 0 && found.stream().allMatch(Block.Residuals::plain)));
  }

  int groupCount() {
    return groupScales.length;
  }
}

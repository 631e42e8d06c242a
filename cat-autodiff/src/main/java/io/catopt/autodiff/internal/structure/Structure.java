package io.catopt.autodiff.internal.structure;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Vectors;
import java.util.List;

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

  /** Compiles the terms. Their types are numbers in the two lists. */
  public static Structure of(
      int dimension,
      Terms terms,
      List<? extends FunctionType> elementTypes,
      List<? extends FunctionType> groupTypes) {
    return new StructureCompiler(dimension, terms, elementTypes, groupTypes, false).compile();
  }

  /** Compiles them in {@link io.catopt.autodiff.internal.code.Watched} arithmetic. */
  public static Structure watched(
      int dimension,
      Terms terms,
      List<? extends FunctionType> elementTypes,
      List<? extends FunctionType> groupTypes) {
    return new StructureCompiler(dimension, terms, elementTypes, groupTypes, true).compile();
  }

  /** Returns an objective for one run. */
  public Objective objective() {
    return new StructuredObjective(this);
  }

  /** Returns whether a Hessian is a structure's, and all the numbers that it holds are finite. */
  public static boolean isFinite(Hessian hessian) {
    return hessian instanceof StructuredHessian structured
        && isFinite(structured.parts().entries)
        && isFinite(structured.parts().curvatures)
        && isFinite(structured.parts().jacobian.rows.values());
  }

  private static boolean isFinite(double[] numbers) {
    return Vectors.firstNonFinite(numbers, 0, numbers.length) < 0;
  }

  int groupCount() {
    return groupScales.length;
  }
}

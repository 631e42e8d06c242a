package io.catopt.problems.adapters;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.problems.autodiff.RealArray;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Objectives written on ND4J's arrays. Each function gets x as a vector of doubles. */
public final class ArrayObjectives {
  private ArrayObjectives() {}

  /** Returns the objective of f and ∇f, with Hessian products by differences. */
  public static Objective of(
      int dimension, ToDoubleFunction<INDArray> value, UnaryOperator<INDArray> gradient) {
    return Objectives.of(
        dimension,
        x -> value.applyAsDouble(Nd4j.createFromArray(x)),
        x -> doubles(gradient.apply(Nd4j.createFromArray(x))));
  }

  /** Returns the objective of f, ∇f and the Hessian as an n × n array. */
  public static Objective of(
      int dimension,
      ToDoubleFunction<INDArray> value,
      UnaryOperator<INDArray> gradient,
      UnaryOperator<INDArray> hessian) {
    return Objectives.of(
        dimension,
        x -> value.applyAsDouble(Nd4j.createFromArray(x)),
        x -> doubles(gradient.apply(Nd4j.createFromArray(x))),
        x ->
            requireDouble(hessian.apply(Nd4j.createFromArray(x)))
                .reshape(dimension, dimension)
                .toDoubleMatrix());
  }

  /** Returns a copy of a vector or a matrix of any numeric type, as data for a model on arrays. */
  public static RealArray data(INDArray array) {
    if (array.rank() > 2 || array.isEmpty()) {
      throw new InputException(
          "data must be a vector or a matrix with entries, but the shape is "
              + Arrays.toString(array.shape()));
    }
    int columns = array.rank() == 2 ? array.columns() : 1;
    double[] entries = doubles(array.castTo(DataType.DOUBLE));
    return RealArray.of(entries.length / columns, columns, entries);
  }

  /** Returns an array's entries, the last index varying fastest. */
  static double[] doubles(INDArray array) {
    return requireDouble(array).dup('c').reshape(array.length()).toDoubleVector();
  }

  static INDArray requireDouble(INDArray array) {
    if (array.dataType() != DataType.DOUBLE) {
      throw new InputException(
          "an array has type "
              + array.dataType()
              + ", which is too coarse for a second-order method; create or cast it with"
              + " DataType.DOUBLE");
    }
    return array;
  }
}

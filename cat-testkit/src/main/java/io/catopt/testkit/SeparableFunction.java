package io.catopt.testkit;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A sum of functions of one variable each, given with their derivatives: a short way to a test. */
public final class SeparableFunction implements Objective {
  /** One variable's function. */
  public interface Part {
    /** Returns the value and the first two derivatives. */
    double[] at(double x);
  }

  private final List<Part> parts;

  /** Creates the function with one part for each variable. */
  public SeparableFunction(Part... parts) {
    this.parts = List.of(parts);
  }

  @Override
  public int dimension() {
    return parts.size();
  }

  @Override
  public double value(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> parts.get(i).at(x[i])[0]).sum();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    Arrays.setAll(gradient, i -> parts.get(i).at(x[i])[1]);
  }

  @Override
  public Hessian hessian(double[] x) {
    return Hessian.of(
        SparsePattern.builder(x.length).build(),
        IntStream.range(0, x.length).mapToDouble(i -> parts.get(i).at(x[i])[2]).toArray());
  }
}

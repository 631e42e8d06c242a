package io.catopt.experiments;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Objective;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** factor · f(sizes · y): a function with its value and its variables in other units. */
public record OtherUnits(Objective objective, double factor, double[] sizes) implements Objective {
  /** Draws the unit of f from 24 orders of magnitude, and each variable's from 12. */
  public static OtherUnits random(Objective objective, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new OtherUnits(
        objective,
        Math.pow(10, random.nextDouble(-12, 12)),
        random.doubles(objective.dimension(), -6, 6).map(order -> Math.pow(10, order)).toArray());
  }

  /** Takes a point from the original units. */
  public double[] from(double[] x) {
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> x[i] / sizes[i]);
    return y;
  }

  /** Takes a point to the original units. */
  public double[] original(double[] y) {
    double[] x = new double[y.length];
    Vectors.setProduct(x, sizes, y);
    return x;
  }

  @Override
  public int dimension() {
    return sizes.length;
  }

  @Override
  public double value(double[] y) {
    return factor * objective.value(original(y));
  }

  @Override
  public void gradient(double[] y, double[] gradient) {
    objective.gradient(original(y), gradient);
    Arrays.setAll(gradient, i -> factor * sizes[i] * gradient[i]);
  }

  @Override
  public Hessian hessian(double[] y) {
    return Hessians.scaled(
        objective.hessian(original(y)),
        Arrays.stream(sizes).map(size -> size * Math.sqrt(factor)).toArray());
  }
}

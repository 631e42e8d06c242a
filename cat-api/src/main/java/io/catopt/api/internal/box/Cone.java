package io.catopt.api.internal.box;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The directions in which a point may move without a first-order rise in f. A variable is held if
 * it is fixed or its bound has a positive multiplier, one-sided if the multiplier is 0, and
 * otherwise free. A positive scaling of the variables leaves the cone as it is.
 */
public final class Cone {
  /** The faces are searched exactly while this many one-sided variables decide the matter. */
  private static final int MOST_DECIDING = 10;

  private final BitSet held = new BitSet();

  /** The sign that each one-sided variable's move must have, and 0 for the others. */
  private final int[] signs;

  /** What a search found: a direction or none, and in that case whether none exists. */
  public record Search(double @Nullable [] direction, boolean isResolved) {}

  /**
   * Creates the cone at x.
   *
   * @param isNegligible tells the variables whose multiplier cannot be told from 0
   */
  public Cone(Bounds bounds, double[] x, double[] gradient, IntPredicate isNegligible) {
    signs = new int[x.length];
    for (int i = 0; !bounds.isNone() && i < x.length; i++) {
      if (bounds.lower(i) == bounds.upper(i)
          || (bounds.holds(i, x[i], gradient[i]) && !isNegligible.test(i))) {
        held.set(i);
      } else {
        signs[i] = x[i] == bounds.lower(i) ? 1 : x[i] == bounds.upper(i) ? -1 : 0;
      }
    }
  }

  /** Returns whether a variable cannot move. */
  public boolean holds(int variable) {
    return held.get(variable);
  }

  /** Returns the sign that a variable's move must have, or 0 if either will do. */
  public int sign(int variable) {
    return signs[variable];
  }

  /** Returns the direction in the cone that is nearest to a multiple of a vector. */
  public double[] project(double factor, double[] vector) {
    double[] direction = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      direction[i] = held.get(i) || factor * vector[i] * signs[i] < 0 ? 0 : factor * vector[i];
    }
    return direction;
  }

  /** Returns a Hessian for the variables that are not held. */
  public Hessian reduce(Hessian hessian) {
    return held.isEmpty() ? hessian : new ReducedHessian(hessian).holding(held::get, 1);
  }

  /**
   * Looks for a direction d in the cone with d·Hd &lt; −least·d·d.
   *
   * <p>The least such quotient is the least eigenvalue on some face of the cone. So this visits the
   * faces, but only those of the variables whose signs have spoilt an eigenvector.
   *
   * @param lowest gives the least eigenvector of a face's Hessian if it curves down so, or null
   */
  public Search negativeCurvature(
      Hessian hessian, double least, Function<Hessian, double @Nullable []> lowest) {
    ReducedHessian faces = new ReducedHessian(hessian);
    List<Integer> deciding = new ArrayList<>();
    List<Integer> convex = new ArrayList<>();
    for (int subset = 0; subset < 1 << deciding.size(); subset++) {
      int chosen = subset;
      BitSet face = (BitSet) held.clone();
      IntStream.range(0, deciding.size())
          .filter(k -> (chosen >> k & 1) == 1)
          .forEach(k -> face.set(deciding.get(k)));
      double[] vector =
          convex.stream().anyMatch(wider -> (chosen & wider) == wider)
              ? null
              : lowest.apply(faces.holding(face::get, 1));
      if (vector == null) {
        convex.add(subset);
        continue;
      }
      double[] direction = curvingDown(hessian, least, vector);
      if (direction != null) {
        return new Search(direction, true);
      }
      for (int side : new int[] {1, -1}) {
        if (deciding.stream().noneMatch(i -> !face.get(i) && side * vector[i] * signs[i] < 0)) {
          IntStream.range(0, signs.length)
              .filter(i -> !face.get(i) && side * vector[i] * signs[i] < 0)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(vector[i])))
              .ifPresent(deciding::add);
        }
      }
      if (deciding.size() > MOST_DECIDING) {
        return greedily(faces, least, lowest);
      }
    }
    return new Search(null, true);
  }

  /** Returns the projection of a vector or of its opposite, if that has d·Hd &lt; −least·d·d. */
  public double @Nullable [] curvingDown(Hessian hessian, double least, double[] vector) {
    for (int side : new int[] {1, -1}) {
      double[] direction = project(side, vector);
      if (curvature(hessian, direction) < -least) {
        return direction;
      }
    }
    return null;
  }

  /** Holds the variables that can only raise the curvature, and then all that spoil a vector. */
  private Search greedily(
      ReducedHessian faces, double least, Function<Hessian, double @Nullable []> lowest) {
    BitSet harmless = (BitSet) held.clone();
    IntStream.range(0, signs.length)
        .filter(i -> signs[i] != 0)
        .limit((long) Sizes.SMALL * MOST_DECIDING)
        .filter(i -> onlyRaises(faces.whole, i))
        .forEach(harmless::set);
    double[] first = lowest.apply(faces.holding(harmless::get, 1));
    for (int side : new int[] {1, -1}) {
      BitSet face = (BitSet) harmless.clone();
      double[] last = first;
      double[] vector = first;
      for (int round = 0; last != null && vector != null && round < MOST_DECIDING; round++) {
        double[] direction = project(side * Math.copySign(1, Vectors.dot(vector, last)), vector);
        if (curvature(faces.whole, direction) < -least) {
          return new Search(direction, true);
        }
        IntStream.range(0, signs.length)
            .filter(i -> signs[i] != 0 && direction[i] == 0)
            .forEach(face::set);
        vector = lowest.apply(faces.holding(face::get, 1));
      }
    }
    return new Search(null, first == null);
  }

  private boolean onlyRaises(Hessian hessian, int variable) {
    double[] axis = new double[signs.length];
    double[] column = new double[signs.length];
    axis[variable] = signs[variable];
    hessian.multiply(axis, column);
    return IntStream.range(0, signs.length)
        .allMatch(i -> held.get(i) || column[i] == 0 || column[i] * signs[i] > 0);
  }

  /** Returns d·Hd / d·d. */
  public static double curvature(Hessian hessian, double[] direction) {
    double[] product = new double[direction.length];
    hessian.multiply(direction, product);
    return Vectors.dot(direction, product) / Vectors.dot(direction, direction);
  }
}

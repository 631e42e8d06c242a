package io.catopt.api.secant;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Limited-memory BFGS, as a multiple of I plus two rank-one terms for each remembered step. */
final class LimitedSecant implements HessianModel {
  private record Pair(double[] step, double[] change) {}

  private final int memory;
  private final Deque<Pair> pairs = new ArrayDeque<>();
  private double scale;

  LimitedSecant(int memory) {
    this.memory = memory;
  }

  @Override
  public HessianModel forRun() {
    return new LimitedSecant(memory);
  }

  @Override
  public void learn(double[] step, double[] change) {
    pairs.addLast(new Pair(step, change));
    if (pairs.size() > memory) {
      pairs.removeFirst();
    }
    // Without positive curvature to go by, the next step should be the longer.
    scale = RankOne.scale(step, change, scale / 2);
  }

  @Override
  public Hessian at(double[] gradient, Supplier<Hessian> exact) {
    scale = scale > 0 ? scale : RankOne.firstScale(gradient);
    LowRank matrix = new LowRank(gradient.length, scale, new ArrayList<>());
    double[] product = new double[gradient.length];
    for (Pair pair : pairs) {
      matrix.multiply(pair.step, product);
      // Damping against the multiple of I would erase every low curvature, each time anew.
      matrix.terms.addAll(RankOne.bfgs(pair.step, pair.change, product, true));
    }
    return matrix;
  }

  private record LowRank(int dimension, double scale, List<RankOne> terms) implements Hessian {
    @Override
    public void multiply(double[] vector, double[] product) {
      Vectors.setScaled(product, scale, vector);
      for (RankOne term : terms) {
        Vectors.addScaled(product, term.sign() * Vectors.dot(term.vector(), vector), term.vector());
      }
    }

    @Override
    public double productWork() {
      return dimension * (1 + 2.0 * terms.size());
    }

    @Override
    public Optional<double[]> diagonal() {
      double[] diagonal = new double[dimension];
      Arrays.fill(diagonal, scale);
      for (RankOne term : terms) {
        Arrays.setAll(
            diagonal, i -> diagonal[i] + term.sign() * term.vector()[i] * term.vector()[i]);
      }
      return Optional.of(diagonal);
    }
  }
}

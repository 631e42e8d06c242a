package io.catopt.core;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.HessianProvider;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the Gauss–Newton matrix B of a sum of squares while it predicts well, and the Hessian where
 * the residuals stay large. {@code hessian=exact} and {@code hessian=gauss-newton} turn the choice
 * off.
 *
 * <p>B serves while f falls fast, as in Fletcher and Xu (1987). Otherwise the curvature s·y along
 * the last step is set against s·Bs at its two ends. A miss that the change in B does not account
 * for is the residuals' own curvature, which only the Hessian has.
 */
final class ModelChoice implements HessianModel {
  /** f falls fast if a step takes this share of it away. */
  private static final double FAST = 0.2;

  /** A matrix predicts well if it misses the curvature by less than this share. */
  private static final double MISS = 0.2;

  /** The Hessian predicts badly beyond this miss. */
  private static final double BAD_MISS = 0.5;

  /** From this miss, nearly all of the curvature is not the matrix's. */
  private static final double GROSS_MISS = 0.95;

  /** After the Hessian has predicted badly too, B serves this many times as long as before. */
  private static final int PATIENCE = 4;

  /**
   * Near a minimiser the Hessian ends a run in fewer steps than this. A small fit that takes more
   * is likely in a valley, where even a gross miss says little, and goes back to B.
   */
  private static final int TURN = 16;

  /**
   * A large problem's Hessian is dear, and seldom definite until the run is near its end. So it is
   * first taken only once B changes along a step by less than this share of its miss.
   */
  private static final double STEADY_OF_MANY = 1.0 / 16;

  /** B pays through exact steps, so not if it takes more than this many products to assemble. */
  private static final double WIDE = 8;

  private @Nullable Hessian matrix;
  private boolean exact;
  private boolean hasWideRows;

  /** Whether the residuals' curvature was most of f's when B was last tried. */
  private boolean dominant;

  /** The Hessian's steps in a row, and whether they last reached {@link #TURN}. */
  private int turn;

  private boolean hadFullTurn;
  private double steady = 1;
  private long pause;
  private long nextPause = PATIENCE;
  private double value = Double.NaN;

  /** The last step, with the curvature that f had along it and that the matrix had. */
  private double[] step = {};

  private double seen;
  private double predicted;

  @Override
  public HessianModel forRun() {
    return new ModelChoice();
  }

  @Override
  public Hessian at(double[] gradient, Supplier<Hessian> own) {
    return own.get();
  }

  @Override
  public Hessian at(Source source) {
    if (Double.isNaN(value) && source.isSumOfSquares() && source.gradient().length > Sizes.SMALL) {
      Hessian first = source.gaussNewton();
      // A Jacobian that has only products says nothing of its rows.
      hasWideRows =
          (first.sparse().isPresent() || first.dense().isPresent())
              && first.assemblyWork() > WIDE * first.productWork();
      steady = STEADY_OF_MANY;
    }
    if (!source.isSumOfSquares() || hasWideRows) {
      value = source.value();
      return source.exact();
    }
    // Where f can hardly show a step any more, a B that fails would otherwise never be left.
    boolean hidden =
        !exact
            && Math.abs(seen) < RoundingEstimate.SUSPECT * Math.abs(value)
            && miss(predicted) > GROSS_MISS;
    if ((source.value() != value || hidden) && step.length > 0) {
      exact =
          source.value() > (1 - FAST) * value && (exact ? keepsHessian() : needsHessian(source));
      turn = exact ? turn : 0;
    }
    value = source.value();
    matrix = exact ? source.exact() : source.gaussNewton();
    return matrix;
  }

  @Override
  public void learn(double[] taken, double[] change) {
    if (matrix != null) {
      step = taken;
      seen = Vectors.dot(step, change);
      predicted = curvature(matrix);
    }
  }

  private boolean needsHessian(Source source) {
    double here = curvature(source.gaussNewton());
    double mean = (predicted + here) / 2;
    dominant = miss(mean) > GROSS_MISS;
    return Math.abs(here - predicted) < steady * Math.abs(seen - mean)
        && ((--pause < 0 && miss(mean) > MISS) || (dominant && !hadFullTurn));
  }

  /** Along a valley that bends neither matrix predicts well, and then B gives the better steps. */
  private boolean keepsHessian() {
    steady = 1;
    hadFullTurn = ++turn > TURN && step.length <= Sizes.SMALL;
    if (!hadFullTurn && (dominant || miss(predicted) <= BAD_MISS)) {
      return true;
    }
    pause = Math.max(nextPause, hadFullTurn ? PATIENCE * TURN : 0);
    nextPause = Math.min(PATIENCE * pause, Integer.MAX_VALUE);
    return false;
  }

  private double miss(double modelled) {
    return Math.abs(seen - modelled) / Math.max(Math.abs(seen), Math.abs(modelled));
  }

  private double curvature(Hessian of) {
    double[] product = new double[step.length];
    of.multiply(step, product);
    return Vectors.dot(step, product);
  }

  /** Provides {@code auto}. Not API: beyond this package only ServiceLoader uses it. */
  public static final class Auto extends Declared<HessianModel> implements HessianProvider {
    public Auto() {
      super(
          "auto",
          "Gauss-Newton on a sum of squares while that predicts well; restarted where the Hessian"
              + " is dear; otherwise exact",
          List.of(),
          s -> new ModelChoice());
    }

    @Override
    public boolean givesWay() {
      return true;
    }
  }
}

package io.catopt.core;

import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.Site;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes D_i² as the largest |H_ii| of the recent points, which makes the iterates independent of
 * the variables' units. The largest is safer than the latest, which lets a variable run onto a
 * plateau; but one from long ago would hold a variable back in a long curved valley.
 */
final class CurvatureScaling implements Scaling {
  /** A curvature is remembered for between one and two times this many points. */
  private static final int MEMORY = 64;

  /** A variable's own Newton step, g_i/D_i², is held to this multiple of its size. */
  private static final double LONGEST_STEP = 100;

  /** Among many variables some have little curvature by chance, so it takes more to begin. */
  private static final double SPAN_OF_FEW = 1e3;

  private static final double SPAN_OF_MANY = 1e5;

  /** Against its extent, a variable may move this many times as far as the stiffest one. */
  private static final double WIDEST_REACH = 5;

  /**
   * But a full step may move it by this share of its extent. The stiffest may be a date, whose size
   * says nothing of how far anything should move.
   */
  private static final double LEAST_MOVE = 1e-3;

  /** A column of J may vanish by chance, so from point to point D² falls by at most this factor. */
  private static final double FASTEST_FALL = 100;

  private final boolean always;
  private double[] diagonal = new double[0];
  private double[] recent = new double[0];
  private double[] earlier = new double[0];
  private double[] extents = new double[0];
  private int points;
  private boolean off;

  /** The longest that a step has had to be so far, in the scaled variables. */
  private double fullStep;

  /** The first point's largest size. Dividing by it lets a given first radius bound ‖d‖ too. */
  private double unit;

  /** Scales always, or else only where that is needed. */
  CurvatureScaling(boolean always) {
    this.always = always;
  }

  @Override
  public Scaling forRun() {
    return new CurvatureScaling(always);
  }

  /** The tolerance auto promises the same answer in any units, which few variables can afford. */
  private boolean isNeeded(double[] curvatures, Site site) {
    boolean few = curvatures.length <= Sizes.SMALL;
    DoubleSummaryStatistics known =
        Arrays.stream(curvatures).filter(curvature -> curvature > 0).summaryStatistics();
    double span = few || points > 0 ? SPAN_OF_FEW : SPAN_OF_MANY;
    return always
        || (few && site.options().hasAutoTolerance())
        || (known.getMax() > span * known.getMin()
            && (few || known.getMax() > span * leastWithCoupling(curvatures, site)));
  }

  /**
   * In a definite matrix H_ii is at least H_ij²/H_jj. A diagonal entry that is far below that is
   * small because its terms cancel, and not because of its variable's unit.
   */
  private static double leastWithCoupling(double[] curvatures, Site site) {
    double[] sizes = Arrays.stream(curvatures).map(h -> h > 0 ? 1 / Math.sqrt(h) : 0).toArray();
    double[] coupling = coupling(sizes, site);
    return IntStream.range(0, sizes.length)
        .filter(i -> curvatures[i] > 0)
        .mapToDouble(i -> Math.max(curvatures[i], coupling[i] * coupling[i]))
        .min()
        .orElseThrow();
  }

  @Override
  public double @Nullable [] sizes(Site site) {
    if (!always && site.point().length > Sizes.SMALL && site.isGaussNewton()) {
      return byDiagonal(site);
    }
    if (off) {
      return null;
    }
    boolean few = site.point().length <= Sizes.SMALL;
    boolean looksAfresh = Integer.bitCount(points) <= 1 || points % MEMORY == 0;
    // A diagonal that the Hessian does not offer takes an assembly, or many products.
    double[] curvatures =
        few || looksAfresh
            ? Hessians.curvatures(site.hessian())
            : site.hessian().diagonal().map(CurvatureScaling::magnitudes).orElse(recent);
    // A large problem may owe its uneven curvatures to its start alone, as from two close atoms.
    off = (few ? points == 0 : looksAfresh) && !isNeeded(curvatures, site);
    if (off) {
      return null;
    }
    if (points == 0) {
      recent = curvatures;
      extents = new double[curvatures.length];
    }
    if (points++ % MEMORY == 0) {
      earlier = recent;
      recent = curvatures;
    }
    double[] sizes = new double[curvatures.length];
    for (int i = 0; i < sizes.length; i++) {
      recent[i] = Math.max(recent[i], curvatures[i]);
      extents[i] = Math.max(extents[i], Math.abs(site.point()[i]));
      double floor = extents[i] > 0 ? Math.abs(site.gradient()[i]) / extents[i] / LONGEST_STEP : 0;
      double curvature = Math.max(Math.max(recent[i], earlier[i]), floor);
      sizes[i] = curvature >= Double.MIN_NORMAL ? 1 / Math.sqrt(curvature) : 0;
    }
    holdBack(sizes, site);
    if (Arrays.stream(sizes).anyMatch(size -> size == 0)) {
      fillIn(sizes, site);
    }
    unit = unit > 0 ? unit : Arrays.stream(sizes).max().orElse(1);
    Vectors.setScaled(sizes, 1 / unit, sizes);
    // Far out on an unbounded function, a size may leave the range of doubles.
    Arrays.setAll(sizes, i -> sizes[i] > 0 && Double.isFinite(sizes[i]) ? sizes[i] : 1);
    return sizes;
  }

  private static double[] magnitudes(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).toArray();
  }

  /** Marquardt's scaling. A large fit has too many variables for the cautious rules to pay. */
  private double[] byDiagonal(Site site) {
    double[] sizes = Hessians.curvatures(site.hessian());
    double[] last = diagonal.length == 0 ? sizes : diagonal;
    Arrays.setAll(sizes, i -> Math.max(sizes[i], last[i] / FASTEST_FALL));
    diagonal = sizes.clone();
    Arrays.setAll(sizes, i -> sizes[i] >= Double.MIN_NORMAL ? 1 / Math.sqrt(sizes[i]) : 0);
    if (Arrays.stream(sizes).anyMatch(size -> size == 0)) {
      fillIn(sizes, site);
    }
    return sizes;
  }

  /** Keeps a radius that suits the stiff variables from flinging the soft ones onto a plateau. */
  private void holdBack(double[] sizes, Site site) {
    double[] point = site.point();
    double least = Double.POSITIVE_INFINITY;
    // On a plateau the gradient vanishes, but steps are still as long as the root of f.
    fullStep = Math.max(fullStep, Math.sqrt(Math.abs(site.value())));
    for (int i = 0; i < sizes.length; i++) {
      least = sizes[i] > 0 ? Math.min(least, sizes[i] / Math.abs(point[i])) : least;
      fullStep = Math.max(fullStep, sizes[i] * Math.abs(site.gradient()[i]));
    }
    double reach = Math.max(WIDEST_REACH * least, LEAST_MOVE / fullStep);
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = extents[i] > 0 ? Math.min(sizes[i], reach * extents[i]) : sizes[i];
    }
  }

  /** Returns the change in the gradient over a generic step of these sizes. */
  private static double[] coupling(double[] sizes, Site site) {
    double[] step = Vectors.genericUnit(sizes.length);
    double[] change = new double[sizes.length];
    Vectors.setProduct(step, sizes, step);
    site.hessian().multiply(step, change);
    return change;
  }

  /** Sizes the variables without curvature: by their coupling to the rest, or else their slope. */
  private static void fillIn(double[] sizes, Site site) {
    double[] coupling = coupling(sizes, site);
    double[] vector = new double[sizes.length];
    Vectors.setProduct(vector, sizes, site.gradient());
    double slope = Vectors.norm(vector);
    double usual =
        Math.exp(Arrays.stream(sizes).filter(size -> size > 0).map(Math::log).average().orElse(0));
    for (int i = 0; i < sizes.length; i++) {
      double size =
          Math.min(
              1 / Math.abs(coupling[i]),
              slope > 0 ? slope / Math.abs(site.gradient()[i]) : Double.POSITIVE_INFINITY);
      sizes[i] = sizes[i] > 0 ? sizes[i] : size > 0 && Double.isFinite(size) ? size : usual;
    }
  }
}

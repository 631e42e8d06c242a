package io.catopt.api.internal.optimality;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Criterion;
import io.catopt.api.Status;
import io.catopt.api.Verdict;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Puts the verdicts into words, with the variables by name. */
public final class Endings {
  private static final int MOST_NAMED = 8;

  private Endings() {}

  /** Returns the ending at a minimiser. */
  static Ending converged(Criterion passed, boolean flat) {
    String test =
        passed.name().equals("newton_step")
            ? "a local minimiser: Newton's step is %.2g of x, and %.2g is allowed"
            : "a local minimiser to the precision of f: Newton's step would lower f by %.2g, and up"
                + " to %.2g is noise or negligible";
    return new Ending(
        Status.CONVERGED,
        () ->
            String.format(Locale.ROOT, test, passed.figure(), passed.threshold())
                + (flat ? ". It is not unique: f stays the same along some direction" : ""),
        null,
        flat ? Verdict.FLAT_MINIMISER : Verdict.MINIMISER,
        passed,
        List.of());
  }

  /**
   * Returns the ending at an asymptote, given where each variable that runs off is going.
   *
   * @param gain by how much the run has lowered f
   */
  public static Ending asymptote(
      Neighbourhood around, Noise noise, double gain, Map<Integer, Double> destinations) {
    double coarseness = coarseness(around.centre(), noise, gain);
    String message =
        coarseness > 0
            ? String.format(
                Locale.ROOT,
                "f has fallen as %s, until its noise of %.1g hides any further fall. Farther on it"
                    + " may be clearly lower, or have a minimiser",
                describe(around, destinations),
                coarseness)
            : "f has settled at its infimum, which it reaches only as "
                + describe(around, destinations)
                + (destinations.size() < around.centre().coordinates.length
                    ? ". The other variables are determined"
                    : "");
    return new Ending(
        Status.STALLED,
        () -> message,
        null,
        Verdict.ASYMPTOTE,
        null,
        List.copyOf(destinations.keySet()));
  }

  /** Returns the noise of f if it leaves fewer than 8 digits, as where terms cancel, or else 0. */
  private static double coarseness(Point point, Noise noise, double gain) {
    double allowed =
        Math.max(Thresholds.RESOLUTION * Math.abs(point.value), Thresholds.EPSILON * gain);
    double[] step = Neighbourhood.scaled(point.coordinates, Noise.BRIEF * Noise.BRIEF);
    double found = noise.near(point.coordinates, step, allowed);
    return found > allowed ? found : 0;
  }

  /** Returns the ending where f falls without end, given the least value that was seen. */
  public static Ending unbounded(
      Neighbourhood around, double least, Map<Integer, Double> destinations) {
    String message =
        String.format(
            Locale.ROOT,
            "x is running away: f reaches %.3g%s%s, so it seems to have no lower bound",
            least,
            destinations.isEmpty() ? "" : " as ",
            describe(around, destinations));
    return new Ending(
        Status.UNBOUNDED,
        () -> message,
        null,
        Verdict.UNBOUNDED,
        null,
        List.copyOf(destinations.keySet()));
  }

  /** Returns the ending beside a pole, where f has this value. */
  static Ending pole(double value) {
    String message =
        String.format(
            Locale.ROOT,
            "f reaches %.3g within the last digits of a pole, so it has no lower bound",
            value);
    return new Ending(Status.UNBOUNDED, message, null);
  }

  /**
   * Returns where a ray takes the variables that it moves most, for their sizes: to infinity, or to
   * the edge of the domain. Those that a bound stops are left out.
   */
  static Map<Integer, Double> destinations(Ray ray) {
    Neighbourhood around = ray.course.around;
    double[] x = around.centre().coordinates;
    double[] end = ray.farthest.x();
    double[] direction = ray.course.stepTo(ray.farthest, 1);
    double[] shares = new double[x.length];
    Arrays.setAll(shares, i -> ray.course.share(ray.farthest, i));
    double most = Arrays.stream(shares).filter(Double::isFinite).max().orElse(0);
    // Over a short way, noise lets variables that are determined move a little too.
    double least =
        most
            / (most > 1 || ray.course.bends()
                ? Thresholds.MARGIN * Thresholds.MARGIN
                : Thresholds.STRIDE);
    boolean edge = ray.isAtEdge() || ray.lowest.value() == Double.NEGATIVE_INFINITY;
    Map<Integer, Double> destinations = new TreeMap<>();
    for (int i = 0; i < x.length; i++) {
      double bound = direction[i] < 0 ? around.bounds().lower(i) : around.bounds().upper(i);
      // An edge far beyond x is where f overflows.
      boolean shrinks = ray.course.bends() && end[i] / x[i] > 0 && end[i] / x[i] < 1;
      boolean zero = Math.abs(end[i]) <= Thresholds.RESOLUTION * Math.abs(x[i]) || shrinks;
      boolean far = Math.abs(end[i]) > 2 * Math.abs(x[i]) || !(edge || zero);
      if (shares[i] > least && (Double.isInfinite(bound) || !far)) {
        destinations.put(i, far ? bound : zero ? 0 : end[i]);
      }
    }
    return destinations;
  }

  private static String describe(Neighbourhood around, Map<Integer, Double> destinations) {
    return destinations.entrySet().stream()
            .limit(MOST_NAMED)
            .map(to -> around.objective().name(to.getKey()) + " goes to " + place(to.getValue()))
            .collect(joining(", "))
        + (destinations.size() > MOST_NAMED
            ? ", and " + (destinations.size() - MOST_NAMED) + " more run off"
            : "");
  }

  private static String place(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "+infinity" : "-infinity";
    }
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.6g", value);
  }
}

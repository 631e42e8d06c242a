package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;

import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.optimality.Course.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Keeps the points of a {@link Course} that lie on its valley's floor, and extrapolates them. */
final class Predictor {
  /** Two points are used to predict one that is at most this many times their distance away. */
  private static final double REACH = MARGIN * MARGIN * STRIDE;

  /** The course's first point, which need not lie on the floor. */
  private final Sample centre;

  private final double[] direction;
  private final List<Sample> floor = new ArrayList<>();

  Predictor(Sample centre, double[] direction) {
    this.centre = centre;
    this.direction = direction;
  }

  void add(Sample sample) {
    floor.add(sample);
  }

  boolean isEmpty() {
    return floor.isEmpty();
  }

  /**
   * Returns guesses at the floor, the straight one first. A valley such as x·y = 1 is straight in
   * the logarithms of both variables, and y = eˣ in that of y, so one that bends is guessed in
   * those too.
   */
  List<double[]> guesses(double position, boolean bends) {
    floor.sort(Comparator.comparingDouble(known -> Math.abs(known.position() - position)));
    Sample near = floor.isEmpty() ? centre : floor.get(0);
    double ahead = position - near.position();
    Sample other =
        floor.stream()
            .filter(known -> REACH * Math.abs(known.position() - near.position()) > Math.abs(ahead))
            .findFirst()
            .orElse(near);
    if (other.position() == near.position()) {
      return List.of(Neighbourhood.along(near.x(), ahead, direction));
    }
    double[] secant = Neighbourhood.along(near.x(), -1, other.x());
    double multiple = ahead / (near.position() - other.position());
    double power =
        Math.log(position / near.position()) / Math.log(near.position() / other.position());
    double[] straight = Neighbourhood.along(near.x(), multiple, secant);
    return bends
        ? List.of(
            straight,
            inLogarithms(near.x(), other.x(), power),
            inLogarithms(near.x(), other.x(), multiple),
            Neighbourhood.along(near.x(), power, secant))
        : List.of(straight);
  }

  /** Goes on from two points by a multiple of their distance, in logarithms where there are any. */
  private static double[] inLogarithms(double[] near, double[] other, double multiple) {
    double[] x = new double[near.length];
    Arrays.setAll(
        x,
        i ->
            near[i] * other[i] > 0
                ? near[i] * Math.pow(near[i] / other[i], multiple)
                : near[i] + multiple * (near[i] - other[i]));
    return x;
  }
}

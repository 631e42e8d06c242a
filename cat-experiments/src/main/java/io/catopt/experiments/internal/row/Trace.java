package io.catopt.experiments.internal.row;

import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import java.util.ArrayList;
import java.util.List;

/** Keeps a run's history in little memory: every early iteration, then one in 2%, and the last. */
public final class Trace implements IterationListener {
  private static final double SPACING = 1.02;

  /** The state after one iteration. */
  public record Point(long iteration, double f, double gradientNorm) {}

  private final List<Point> points = new ArrayList<>();
  private double due;
  private boolean lastIsProvisional;

  @Override
  public boolean onIteration(Iteration iteration) {
    if (lastIsProvisional) {
      points.remove(points.size() - 1);
    }
    points.add(new Point(iteration.number(), iteration.value(), iteration.gradientNorm()));
    lastIsProvisional = (double) iteration.number() < due;
    due = lastIsProvisional ? due : SPACING * (double) iteration.number();
    return true;
  }

  /** Returns the points kept. */
  public List<Point> points() {
    return List.copyOf(points);
  }
}

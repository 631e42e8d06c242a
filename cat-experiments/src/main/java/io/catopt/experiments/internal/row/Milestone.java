package io.catopt.experiments.internal.row;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.catopt.api.Status;

/**
 * How a run would have ended at a looser tolerance: from 10 to the {@code power}, up to that of the
 * next milestone.
 *
 * @param exact false if this is only where the tighter run first got there, and the solver's path
 *     depends on its tolerance
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record Milestone(int power, boolean exact, Status status, Snapshot end) {
  /** Milestones go up to 10 to this power. */
  public static final int LOOSEST = 3;

  /** Returns the tolerance of a power, as it is read from {@code 1e-2}. */
  public static double tolerance(int power) {
    return Double.parseDouble("1e" + power);
  }

  /** Returns it at another power. */
  public Milestone from(int other) {
    return new Milestone(other, exact, status, end);
  }
}

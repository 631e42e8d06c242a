package io.catopt.experiments.internal.row;

import java.util.List;
import java.util.Optional;

/**
 * What a benchmark keeps of a run's course, so that reports can ask other questions of it.
 *
 * @param looser its ends at looser tolerances, the tightest first; none if it is the same there
 * @param descent the iterates at which f gained a digit towards its last value
 */
public record History(List<Milestone> looser, List<Snapshot> descent) {
  /** That of a run which was not watched. */
  public static final History NONE = new History(List.of(), List.of());

  /** Returns the milestone for 10 to a power, or nothing if the run's own end stands there. */
  public Optional<Milestone> at(int power) {
    return looser.stream().filter(milestone -> milestone.power() <= power).reduce((a, b) -> b);
  }

  /** Returns whether every milestone is exact. */
  public boolean allExact() {
    return looser.stream().allMatch(Milestone::exact);
  }
}

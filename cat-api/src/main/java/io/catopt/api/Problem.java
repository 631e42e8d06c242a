package io.catopt.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A function with its starting point. Immutable, so any number of runs may use it at once. */
public interface Problem {
  /** Returns a fresh copy of the starting point. */
  double[] start();

  /** Returns an objective for one run. Objectives from different calls share no mutable state. */
  Objective objective();

  /** Returns what a reader of the results must know, such as that the data are synthetic. */
  default String note() {
    return "";
  }

  /** Returns this problem with an {@link Objective#conventionalTolerance}. */
  default Problem withTolerance(double tolerance) {
    OptionalDouble checked =
        OptionalDouble.of(Options.builder().tolerance(tolerance).build().tolerance());
    return new DeclaredProblem(
        this,
        objective -> new DeclaredObjective(objective, checked, objective.bounds()),
        Bounds.none());
  }

  /**
   * Returns this problem with bounds, as by {@link Bounds#applyTo}. A start outside is moved in.
   */
  default Problem withBounds(Bounds bounds) {
    return bounds.isNone() ? this : new DeclaredProblem(this, bounds::applyTo, bounds);
  }

  /** Returns the variables' names in the order of x, or none if they have no names. */
  default List<String> variables() {
    return List.of();
  }

  /** Returns a point's components under the names of {@link #variables}, in that order. */
  default Map<String, Double> byName(double[] point) {
    List<String> names = variables();
    if (names.size() != point.length) {
      throw new InputException(
          "the point has " + point.length + " components, but the problem names " + names.size());
    }
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < point.length; i++) {
      named.put(names.get(i), point[i]);
    }
    return Collections.unmodifiableMap(named);
  }

  /** Returns the problem that gets each run's objective from {@code objectives}. */
  static Problem of(Supplier<? extends Objective> objectives, double[] start) {
    return of(objectives, start, "");
  }

  /** Returns such a problem with a {@link #note}. */
  static Problem of(Supplier<? extends Objective> objectives, double[] start, String note) {
    double[] copy = start.clone();
    return new Problem() {
      @Override
      public double[] start() {
        return copy.clone();
      }

      @Override
      public Objective objective() {
        return objectives.get();
      }

      @Override
      public String note() {
        return note;
      }
    };
  }
}

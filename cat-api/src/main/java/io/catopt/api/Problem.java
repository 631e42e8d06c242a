package io.catopt.api;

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
    return of(() -> new ConventionalObjective(objective(), checked), start(), note());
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

package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.Tolerance;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that say when a run stops. */
final class LimitOptions {
  @Option(
      names = "--tol",
      paramLabel = "EPS|auto",
      converter = NumberOrAuto.class,
      description =
          "Converge when the gradient norm is at most EPS, or with auto at a local minimiser in any"
              + " units (default: in solve, the problem's own or else auto; in bench, 1e-5).")
  @Nullable Tolerance tolerance;

  @Option(
      names = "--max-iter",
      converter = WholeNumber.class,
      paramLabel = "N",
      description = "Most iterations of a run (default 10000).")
  @Nullable Long maxIterations;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = AnyNumber.class,
      description = "Most time for a run (default none).")
  @Nullable Double timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads that one run may use (default 1).")
  @Nullable Integer threads;

  /** Takes a file's limits for those that no flag gives. */
  void fallBackOn(LimitOptions file) {
    tolerance = tolerance != null ? tolerance : file.tolerance;
    maxIterations = maxIterations != null ? maxIterations : file.maxIterations;
    timeLimit = timeLimit != null ? timeLimit : file.timeLimit;
    threads = threads != null ? threads : file.threads;
  }

  Limits get() {
    return over(Limits.DEFAULT);
  }

  /** Returns the limits for one objective, whose own tolerance is the default. */
  Limits forOne(Objective objective) {
    Tolerance own = Tolerance.of(Options.defaults().resolvedFor(objective));
    return over(
        new Limits(
            own,
            Limits.DEFAULT.maxIterations(),
            Limits.DEFAULT.timeLimit(),
            Limits.DEFAULT.threads()));
  }

  /** Returns the limits given, and those of {@code base} for the rest. */
  Limits over(Limits base) {
    if (timeLimit != null && !(timeLimit > 0 && Double.isFinite(timeLimit))) {
      throw new InputException(
          "--time-limit must be a positive number of seconds, but is " + timeLimit);
    }
    Limits limits =
        new Limits(
            Objects.requireNonNullElse(tolerance, base.tolerance()),
            Objects.requireNonNullElse(maxIterations, base.maxIterations()),
            Objects.requireNonNullElse(timeLimit, base.timeLimit()),
            Objects.requireNonNullElse(threads, base.threads()));
    limits.options();
    return limits;
  }

  static final class NumberOrAuto implements CommandLine.ITypeConverter<Tolerance> {
    @Override
    public Tolerance convert(String text) {
      try {
        return Tolerance.parse(text);
      } catch (InputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  static final class AnyNumber implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return Double.valueOf(text);
      } catch (NumberFormatException e) {
        throw new CommandLine.TypeConversionException("'" + text + "' is not a number");
      }
    }
  }

  /** Takes 1e5 as well as 100000. */
  static final class WholeNumber implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      double value = new AnyNumber().convert(text);
      if (value != Math.rint(value)) {
        throw new CommandLine.TypeConversionException("'" + text + "' is not a whole number");
      }
      return (long) value;
    }
  }
}

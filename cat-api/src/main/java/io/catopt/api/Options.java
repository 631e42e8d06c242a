package io.catopt.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** When a run stops, what it may use, and who watches it. Immutable. */
public final class Options {
  /** The bound on ‖∇f‖ that the literature on test problems uses. */
  public static final double USUAL_TOLERANCE = 1e-5;

  private enum Stopping {
    UNSET,
    AUTO,
    NUMBER
  }

  private final Stopping stopping;
  private final double tolerance;
  private final double leastDecrease;
  private final List<String> variableNames;
  private final long maxIterations;
  private final @Nullable Duration timeLimit;
  private final int threads;
  private final boolean certify;
  private final HessianModel hessian;
  private final List<IterationListener> listeners;

  private Options(Builder builder) {
    stopping = builder.stopping;
    tolerance = builder.tolerance;
    leastDecrease = builder.leastDecrease;
    variableNames = builder.variableNames;
    maxIterations = builder.maxIterations;
    timeLimit = builder.timeLimit;
    threads = builder.threads;
    certify = builder.certify;
    hessian = builder.hessian;
    listeners = List.copyOf(builder.listeners);
  }

  /**
   * Returns 10,000 iterations, no time limit, one thread, and the objective's {@link
   * Objective#conventionalTolerance} or else {@code auto}.
   */
  public static Options defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these options. */
  public Builder toBuilder() {
    Builder builder =
        builder()
            .tolerance(tolerance)
            .leastDecrease(leastDecrease)
            .variableNames(variableNames)
            .maxIterations(maxIterations)
            .threads(threads)
            .certify(certify)
            .hessian(hessian);
    builder.stopping = stopping;
    builder.timeLimit = timeLimit;
    builder.listeners.addAll(listeners);
    return builder;
  }

  /** Returns these options with the tolerance that a run on this objective takes. */
  public Options resolvedFor(Objective objective) {
    if (stopping != Stopping.UNSET) {
      return this;
    }
    OptionalDouble declared = objective.conventionalTolerance();
    return declared.isPresent()
        ? toBuilder().tolerance(declared.getAsDouble()).build()
        : toBuilder().autoTolerance().build();
  }

  /** Returns whether the tolerance is {@code auto}, by choice or by {@link #resolvedFor}. */
  public boolean hasAutoTolerance() {
    return stopping == Stopping.AUTO;
  }

  /**
   * Returns ε: a point has converged if the Euclidean norm of its gradient is at most this. Where
   * no number was given it is {@link #USUAL_TOLERANCE}, for methods whose constants depend on ε.
   */
  public double tolerance() {
    return tolerance;
  }

  /**
   * Returns the share of |f| by which an accepted step must lower f, or 0 for none. A smaller fall
   * ends the run as stalled, since it says nothing about x.
   */
  public double leastDecrease() {
    return leastDecrease;
  }

  /** Returns what messages call the variables, if not by {@link Objective#variableName}. */
  public List<String> variableNames() {
    return variableNames;
  }

  /** Returns the most iterations, rejected steps included. */
  public long maxIterations() {
    return maxIterations;
  }

  /** Returns the limit on elapsed time, if any. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns how many threads the run's linear algebra may use. */
  public int threads() {
    return threads;
  }

  /** Returns whether every trust-region step is checked against (6a–d). */
  public boolean certify() {
    return certify;
  }

  /** Returns where the method's Hessian comes from. */
  public HessianModel hessian() {
    return hessian;
  }

  /** Returns the listeners, in the order in which they are called. */
  public List<IterationListener> listeners() {
    return listeners;
  }

  /** Collects options, and refuses a bad one at once. */
  public static final class Builder {
    private Stopping stopping = Stopping.UNSET;
    private double tolerance = USUAL_TOLERANCE;
    private double leastDecrease;
    private List<String> variableNames = List.of();
    private long maxIterations = 10_000;
    private @Nullable Duration timeLimit;
    private int threads = 1;
    private boolean certify;
    private HessianModel hessian = HessianModel.EXACT;
    private final List<IterationListener> listeners = new ArrayList<>();

    private Builder() {}

    /** Sets {@link Options#tolerance}. */
    public Builder tolerance(double value) {
      require(
          value >= 0 && Double.isFinite(value),
          "the tolerance must be finite and at least 0",
          value);
      stopping = Stopping.NUMBER;
      tolerance = value;
      return this;
    }

    /**
     * Sets the tolerance {@code auto}: converge at a local minimiser, to about 8 digits or as
     * accurately as the precision of f allows, whatever the units of f and of each variable.
     */
    public Builder autoTolerance() {
      stopping = Stopping.AUTO;
      tolerance = USUAL_TOLERANCE;
      return this;
    }

    /** Sets {@link Options#leastDecrease}. */
    public Builder leastDecrease(double value) {
      require(value >= 0 && value < 1, "the least decrease must be at least 0 and below 1", value);
      leastDecrease = value;
      return this;
    }

    /** Sets {@link Options#variableNames}. */
    public Builder variableNames(List<String> names) {
      variableNames = List.copyOf(names);
      return this;
    }

    /** Sets {@link Options#maxIterations}. */
    public Builder maxIterations(long value) {
      require(value >= 0, "the iteration limit must be at least 0", value);
      maxIterations = value;
      return this;
    }

    /** Sets {@link Options#timeLimit}. */
    public Builder timeLimit(Duration value) {
      require(!value.isNegative() && !value.isZero(), "the time limit must be positive", value);
      timeLimit = value;
      return this;
    }

    /** Sets {@link Options#threads}. OpenBLAS keeps one such setting for the whole process. */
    public Builder threads(int value) {
      require(value >= 1, "the number of threads must be at least 1", value);
      threads = value;
      return this;
    }

    /** Sets {@link Options#certify}. The checks take time, but change no count and no iterate. */
    public Builder certify(boolean value) {
      certify = value;
      return this;
    }

    /** Sets {@link Options#hessian}, for any solver. One that names a model itself keeps that. */
    public Builder hessian(HessianModel model) {
      hessian = requireNonNull(model);
      return this;
    }

    /** Adds a listener. */
    public Builder listener(IterationListener listener) {
      listeners.add(requireNonNull(listener));
      return this;
    }

    /** Returns the options. */
    public Options build() {
      return new Options(this);
    }

    private static void require(boolean holds, String rule, Object value) {
      if (!holds) {
        throw new InputException(rule + ", but is " + value);
      }
    }
  }
}

package io.catopt.experiments.internal.row;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.catopt.api.InputException;
import io.catopt.api.Options;
import io.catopt.api.provider.Parameter;

/** A bound on ‖∇f‖, or {@code auto}. It is stored as the number or the word. */
public record Tolerance(boolean isAuto, double bound) {
  /** The literature's. */
  public static final Tolerance USUAL = of(Options.USUAL_TOLERANCE);

  private static final String AUTO = "auto";

  /** Returns a numeric tolerance. */
  public static Tolerance of(double bound) {
    return new Tolerance(false, bound);
  }

  /** Returns the tolerance of options that have been resolved. */
  public static Tolerance of(Options options) {
    return new Tolerance(options.hasAutoTolerance(), options.tolerance());
  }

  /** Reads a number or the word. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Tolerance parse(Object given) {
    String text = given.toString().strip();
    try {
      return text.equalsIgnoreCase(AUTO)
          ? new Tolerance(true, Options.USUAL_TOLERANCE)
          : of(Double.parseDouble(text));
    } catch (NumberFormatException e) {
      throw new InputException("'" + text + "' is not a number, or auto", e);
    }
  }

  /** Returns the number or the word. */
  @JsonValue
  public Object stored() {
    return isAuto ? AUTO : bound;
  }

  Options.Builder applyTo(Options.Builder options) {
    return isAuto ? options.autoTolerance() : options.tolerance(bound);
  }

  @Override
  public String toString() {
    return Parameter.format(stored());
  }
}

package org.example;

import io.catopt.api.part.RadiusRule;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.RadiusProvider;
import io.catopt.api.provider.Range;
import java.util.List;

/** A radius rule without thresholds: the step's length times a smooth function of the ratio. */
public final class SmoothRadius extends Declared<RadiusRule> implements RadiusProvider {
  private static final Parameter<Double> MOST =
      Parameter.real("most", 4, Range.above(1), "largest factor on the step's length");

  /** Creates the provider. */
  public SmoothRadius() {
    super("smooth", "A smooth function of the ratio", List.of(MOST), s -> rule(s.get(MOST)));
  }

  private static RadiusRule rule(double most) {
    return (attempt, ratio, accepted) ->
        attempt.stepNorm() * Math.pow(most, Math.tanh(4 * (ratio - 0.25)));
  }
}

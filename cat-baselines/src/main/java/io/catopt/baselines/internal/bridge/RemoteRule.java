package io.catopt.baselines.internal.bridge;

import io.catopt.api.part.Acceptance;
import io.catopt.api.part.Attempt;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.RatioRule;
import io.catopt.api.subproblem.WorkMeter;
import java.util.function.Supplier;

/**
 * A ratio, radius or acceptance rule in another process. It asks for what it needs of each attempt.
 */
final class RemoteRule implements RatioRule, RadiusRule, Acceptance {
  private final Supplier<Remote> remotes;
  private final Remote remote;

  RemoteRule(Supplier<Remote> remotes) {
    this.remotes = remotes;
    this.remote = remotes.get();
  }

  @Override
  public RemoteRule forRun() {
    return new RemoteRule(remotes);
  }

  @Override
  public double ratio(Attempt attempt) {
    return apply(attempt);
  }

  @Override
  public double next(Attempt attempt, double ratio, boolean accepted) {
    return apply(attempt, ratio, accepted ? 1 : 0);
  }

  @Override
  public boolean accepts(Attempt attempt, double ratio) {
    return apply(attempt, ratio) != 0;
  }

  private double apply(Attempt attempt, double... arguments) {
    Callee caller =
        (what, given) ->
            what.equals("direction")
                ? Message.of(attempt.direction())
                : Message.of(quantity(attempt, what));
    return remote.call("apply", Message.of(arguments), caller, WorkMeter.none()).exactly(1)[0];
  }

  private static double quantity(Attempt attempt, String what) {
    return switch (what) {
      case "value" -> attempt.value();
      case "reduction" -> attempt.reduction();
      case "predicted_reduction" -> attempt.predictedReduction();
      case "radius" -> attempt.radius();
      case "step_norm" -> attempt.stepNorm();
      case "multiplier" -> attempt.multiplier();
      case "gradient_norm" -> attempt.gradientNorm();
      case "trial_gradient_norm" -> attempt.trialGradientNorm();
      case "least_gradient_norm" -> attempt.leastGradientNorm();
      case "slope" -> attempt.slope();
      case "trial_slope" -> attempt.trialSlope();

      case "would_end_run" -> attempt.wouldEndRun() ? 1 : 0;
      default -> throw Callee.unknown(what);
    };
  }
}

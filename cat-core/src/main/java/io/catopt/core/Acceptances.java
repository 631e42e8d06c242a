package io.catopt.core;

import io.catopt.api.part.Acceptance;
import io.catopt.api.part.Attempt;
import io.catopt.api.provider.AcceptanceProvider;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import java.util.List;

/** The built-in acceptance tests. Not API: beyond this package only ServiceLoader uses them. */
final class Acceptances {
  static final Acceptance DECREASE = (attempt, ratio) -> attempt.reduction() >= 0;
  static final Acceptance PAPER =
      (attempt, ratio) -> attempt.reduction() >= 0 || attempt.wouldEndRun();

  private Acceptances() {}

  /** Provides {@code decrease}. */
  public static final class Decrease extends Declared<Acceptance> implements AcceptanceProvider {
    public Decrease() {
      super("decrease", "Any step that does not raise f", List.of(), s -> DECREASE);
    }
  }

  /** Provides {@code paper}. */
  public static final class Paper extends Declared<Acceptance> implements AcceptanceProvider {
    public Paper() {
      super(
          "paper",
          "The same, and a step uphill to a gradient within a numeric tolerance",
          List.of(),
          s -> PAPER);
    }
  }

  /** Provides {@code classical}. */
  public static final class Classical extends Declared<Acceptance> implements AcceptanceProvider {
    private static final Parameter<Double> ETA =
        Parameter.real("eta", 0.1, Range.atLeast(0).below(1), "least ratio of an accepted step")
            .alias("η");

    public Classical() {
      super(
          "classical",
          "A step whose ratio is at least eta",
          List.of(ETA),
          s -> {
            double eta = s.get(ETA);
            return (attempt, ratio) -> ratio >= eta;
          });
    }
  }

  /** The revision ends at any trial point whose gradient it has evaluated and found small. */
  record OfRevision(double xi) implements Acceptance {
    @Override
    public boolean accepts(Attempt attempt, double ratio) {
      return attempt.reduction() >= 0
          || (!Ratios.roseByMuch(attempt, xi, 1) && attempt.wouldEndRun());
    }
  }

  /** Provides {@code cat-2024}. */
  public static final class OfCat2024 extends Declared<Acceptance> implements AcceptanceProvider {
    public OfCat2024() {
      super(
          "cat-2024",
          "As paper, but uphill only as far as xi allows",
          List.of(CatParameters.XI),
          s -> new OfRevision(s.get(CatParameters.XI)));
    }
  }
}

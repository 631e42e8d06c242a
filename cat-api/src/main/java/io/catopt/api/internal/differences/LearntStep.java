package io.catopt.api.internal.differences;

/**
 * One variable's step. It is kept from point to point while the function looks as it did when the
 * step was found, so that a slope usually costs two evaluations.
 */
final class LearntStep {
  private static final double SIGNAL_DRIFT = 16;
  private static final double VALUE_DRIFT = 1000;
  private static final double ROUGHNESS_DRIFT = 100;
  private static final int INSPECTION_PERIOD = 6;

  private final double sufficientError;
  private double step;
  private double noise;
  private double signal;
  private double value;
  private long uses;
  private double origin;
  private boolean atEdge;

  /** Takes the relative error below which a fall in the noise is not worth a new search. */
  LearntStep(double sufficientError) {
    this.sufficientError = sufficientError;
  }

  /** Returns a stencil at a good step for this line. */
  Stencil on(Line line) {
    return on(line, 0);
  }

  /**
   * The same, given the noise of a like line. It shortens a first search where the line is near 0.
   */
  Stencil on(Line line, double likelyNoise) {
    // A step that was learnt at an edge, where f may be singular, says nothing about other points.
    // Nor does one from far away, where a ray has been.
    if ((atEdge && line.origin() != origin) || step > line.widest()) {
      step = 0;
      noise = 0;
      signal = 0;
    }
    origin = line.origin();
    Stencil stencil = new Stencil(line, step > 0 ? step : Line.firstStep(line.origin()));
    if (stillSuits(stencil, Math.abs(line.centre())) && passesInspection(stencil)) {
      return stencil;
    }
    Ladder ladder = new Ladder(line, stencil, noise > 0 ? noise : likelyNoise);
    boolean usable = Double.isFinite(ladder.noise());
    // What does not stand out of the noise at any step is no slope and no curvature.
    Stencil best =
        usable && ladder.showsOnlyNoise()
            ? new Stencil(line.constant(), Math.min(stencil.step(), ladder.best().step()))
            : ladder.best();
    step = usable && !best.isFlat() ? best.step() : 0;
    noise = usable ? ladder.noise() : 0;
    signal = noise < best.variation() / SIGNAL_DRIFT ? best.signal() : 0;
    atEdge = best.isOneSided();
    uses = 0;
    value = Math.abs(line.centre());
    return best;
  }

  private boolean stillSuits(Stencil stencil, double size) {
    boolean noiseMatters = noise > sufficientError * stencil.variation() || value == 0;
    boolean noiseMoved = size > SIGNAL_DRIFT * value || size < value / VALUE_DRIFT;
    return stencil.signal() > signal / SIGNAL_DRIFT
        && stencil.signal() < signal * SIGNAL_DRIFT
        && Math.ulp(size) <= SIGNAL_DRIFT * noise
        && !(noiseMatters && noiseMoved);
  }

  /** Three points cannot show that the function has left its parabola, so now and then five do. */
  private boolean passesInspection(Stencil stencil) {
    return uses++ % INSPECTION_PERIOD != 0 || stencil.roughness() <= ROUGHNESS_DRIFT * noise;
  }

  /** Returns the error of the function's values, as last measured. */
  double noise() {
    return noise;
  }
}

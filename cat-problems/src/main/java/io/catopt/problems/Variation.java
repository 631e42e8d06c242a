package io.catopt.problems;

import io.catopt.api.Bounds;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Spec;
import io.catopt.problems.internal.varied.ChangeOfAxes;
import io.catopt.problems.internal.varied.Noise;
import io.catopt.problems.internal.varied.VariedObjective;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A seeded change to a problem, for testing whether a conclusion is robust. Immutable. In a spec,
 * its keys are written {@code vary.KEY}, as in {@code ROSENBR:vary.start=2,vary.units=3}.
 */
public final class Variation {
  /** What its keys begin with in a problem's spec. */
  public static final String PREFIX = "vary.";

  /** The number of the starting point. */
  public static final Parameter<Integer> START =
      Parameter.integer("start", 1, Range.atLeast(1), "which start; 1 is the standard one");

  private static final Parameter<Double> SPREAD =
      Parameter.real(
          "spread", 0.1, Range.above(0), "share by which the other starts move each component");
  private static final Parameter<Double> UNITS =
      Parameter.real(
          "units", 0, Range.atLeast(0).atMost(100), "rescale each variable by up to 10^(+-units)");
  private static final Parameter<Double> FACTOR =
      Parameter.real("factor", 1, Range.above(0), "multiply f by this");
  private static final Parameter<Boolean> ROTATE =
      Parameter.flag("rotate", false, "turn the axes by a random orthogonal matrix");
  private static final Parameter<Double> NOISE =
      Parameter.real(
          "noise",
          0,
          Range.atLeast(0).below(1),
          "relative error in f and in each component of the gradient");
  private static final Parameter<Integer> SEED =
      Parameter.integer(
          "seed", 1, Range.atLeast(0), "selects the units, the rotation and the noise");
  private static final List<Parameter<?>> PARAMETERS =
      List.of(START, SPREAD, UNITS, FACTOR, ROTATE, NOISE, SEED);

  /** A start outside f's domain is drawn again, each time half as far, this many times at most. */
  private static final int DRAWS = 30;

  private final Map<String, String> given = new LinkedHashMap<>();

  private Variation(Spec spec) {
    spec.values().entrySet().stream()
        .filter(entry -> isOwn(entry.getKey()))
        .forEach(entry -> set(entry.getKey().substring(PREFIX.length()), entry.getValue()));
  }

  private void set(String key, String value) {
    Parameter<?> parameter =
        PARAMETERS.stream()
            .filter(known -> known.hasName(key))
            .findFirst()
            .orElseThrow(
                () ->
                    Names.unknown(
                        "variation", key, PARAMETERS.stream().map(Parameter::name).toList()));
    given.put(parameter.name(), Parameter.format(parameter.parse(value)));
  }

  /** Returns its parameters, without the prefix. */
  public static List<Parameter<?>> parameters() {
    return PARAMETERS;
  }

  /** Reads the variation of a problem's spec, and ignores the other keys. */
  public static Variation of(Spec problem) {
    return new Variation(problem);
  }

  /** Returns a spec without its variation. */
  public static Spec plain(Spec problem) {
    return without(problem, Variation::isOwn);
  }

  /** Returns a spec without its choice of start. */
  public static Spec fromAnyStart(Spec problem) {
    return without(problem, (PREFIX + START.name())::equalsIgnoreCase);
  }

  private static Spec without(Spec problem, Predicate<String> dropped) {
    Spec kept = Spec.named(problem.name());
    for (Map.Entry<String, String> entry : problem.values().entrySet()) {
      kept = dropped.test(entry.getKey()) ? kept : kept.with(entry.getKey(), entry.getValue());
    }
    return kept;
  }

  private static boolean isOwn(String key) {
    return key.toLowerCase(Locale.ROOT).startsWith(PREFIX);
  }

  /** Returns a spec with this variation's keys. The standard start needs none. */
  public Spec addTo(Spec plain) {
    Spec spec = plain;
    for (Map.Entry<String, String> entry : given.entrySet()) {
      spec = spec.with(PREFIX + entry.getKey(), entry.getValue());
    }
    return get(START) == 1 ? fromAnyStart(spec) : spec;
  }

  private <T> T get(Parameter<T> parameter) {
    String text = given.get(parameter.name());
    return text == null ? parameter.defaultValue() : parameter.parse(text);
  }

  /** Returns the varied problem. Its start is the same point of the function, whatever the axes. */
  public Problem apply(Problem problem) {
    double[] start = start(problem);
    if (get(UNITS) == 0 && !get(ROTATE) && get(FACTOR) == 1 && get(NOISE) == 0) {
      return get(START) == 1 ? problem : Problem.of(problem::objective, start, problem.note());
    }
    ChangeOfAxes axes = new ChangeOfAxes(start.length, get(UNITS), get(ROTATE), get(SEED));
    Bounds own = problem.objective().bounds();
    if (get(ROTATE) && !own.isNone()) {
      throw new InputException(
          "a problem with bounds cannot be rotated, since they would not stay simple");
    }
    Bounds bounds =
        own.isNone()
            ? own
            : Bounds.of(
                axes.fromOriginal(
                    IntStream.range(0, start.length).mapToDouble(own::lower).toArray()),
                axes.fromOriginal(
                    IntStream.range(0, start.length).mapToDouble(own::upper).toArray()));
    double factor = get(FACTOR);
    Noise noise = new Noise(get(NOISE), get(SEED));
    return Problem.of(
            () -> new VariedObjective(problem.objective(), axes, factor, noise),
            axes.fromOriginal(start),
            problem.note())
        .withBounds(bounds);
  }

  private double[] start(Problem problem) {
    double[] standard = problem.start();
    if (get(START) == 1) {
      return standard;
    }
    SplittableRandom random = new SplittableRandom(get(START));
    Objective objective = problem.objective();
    double[] moved = new double[standard.length];
    double[] gradient = new double[standard.length];
    for (int draw = 0; draw < DRAWS; draw++) {
      double spread = Math.scalb(get(SPREAD), -draw);
      for (int i = 0; i < moved.length; i++) {
        double size = standard[i] == 0 ? 1 : Math.abs(standard[i]);
        moved[i] = standard[i] + spread * size * (2 * random.nextDouble() - 1);
      }
      moved = objective.bounds().project(moved);
      double value = objective.valueAndGradient(moved.clone(), gradient);
      if (Double.isFinite(value + Vectors.norm(gradient))) {
        break;
      }
    }
    return moved;
  }
}

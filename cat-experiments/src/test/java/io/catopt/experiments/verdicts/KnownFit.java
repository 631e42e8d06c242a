package io.catopt.experiments.verdicts;

import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Verdict;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A model fitted to seeded data, or a curved valley, whose least value has a closed form. Its noise
 * is real rounding, and often grows with a parameter. One in four is given by its values alone.
 */
public final class KnownFit implements Known {
  /** The models, each with the fault that users meet in it. */
  public enum Kind {
    /** Counts that vary less than their mean are fitted best in the limit, by Poisson's law. */
    NEGATIVE_BINOMIAL,
    NEGATIVE_BINOMIAL_IN_LOGS,
    /** Evenly spread data have light tails, and are fitted best by the normal law. */
    STUDENT,
    SEPARABLE,
    /** Separable but for ties at one value. */
    NEARLY_SEPARABLE,
    COLLINEAR,
    /** An intercept and a coefficient for every level of a factor. */
    EVERY_LEVEL,
    /** Two parameters that appear only as a product. */
    REDUNDANT,
    /** A saturation curve for data that do not saturate. */
    SATURATION,
    HYPERBOLIC_VALLEY,
    PARABOLIC_VALLEY,
    ENDLESS_VALLEY
  }

  private record Model(String text, double[] y, Verdict verdict, double least, double error) {}

  private static final String COUNTS =
      "lgamma(th)-lgamma(y+th)+lgamma(y+1)-th*log(th/(th+mu))-y*log(mu/(th+mu))";
  private static final String STUDENT =
      "lgamma(nu/2)-lgamma((nu+1)/2)+log(nu*pi)/2+log(s)+(nu+1)/2*log(1+((y-m)/s)^2/nu)";

  private final long seed;
  private final Kind kind;
  private final SplittableRandom random;
  private final boolean valuesAlone;
  private final double[] times;
  private final Model model;
  private final Problem problem;

  /** Draws one of any kind. */
  public KnownFit(long seed) {
    this(Kind.values()[Math.floorMod(seed, Kind.values().length)], seed);
  }

  KnownFit(Kind kind, long seed) {
    this.seed = seed;
    this.kind = kind;
    random = new SplittableRandom(seed);
    valuesAlone = random.nextInt(4) == 0;
    times =
        IntStream.range(0, 2 * random.nextInt(4, 30))
            .mapToDouble(k -> (k + random.nextDouble(0.1, 0.9)) / 10)
            .toArray();
    model = drawModel();
    TextFunction function =
        model.y.length == 0
            ? TextFunction.parse(model.text)
            : TextFunction.sumOverRows(model.text, Map.of("t", times, "y", model.y));
    Map<String, Double> start = new TreeMap<>();
    function.variables().forEach(name -> start.put(name, random.nextDouble(0.5, 2)));
    problem = function.problem(start);
  }

  private Model drawModel() {
    double[] none = {};
    return switch (kind) {
      case NEGATIVE_BINOMIAL -> counts(COUNTS);
      case NEGATIVE_BINOMIAL_IN_LOGS -> counts(COUNTS.replaceAll("th|mu", "exp($0)"));
      case STUDENT -> student();
      case SEPARABLE -> separable(0);
      case NEARLY_SEPARABLE -> separable(1);
      case COLLINEAR -> line("(y-a*t-b*(3*t+1)-c)^2", true, Verdict.FLAT_MINIMISER);
      case EVERY_LEVEL -> levels();
      case REDUNDANT ->
          line(
              random.nextBoolean() ? "(y-a*exp(b)*t-c)^2" : "(y-a*b*t-c)^2",
              true,
              Verdict.FLAT_MINIMISER);
      case SATURATION -> line("(y-v*t/(exp(k)+t))^2", false, Verdict.ASYMPTOTE);
      case HYPERBOLIC_VALLEY -> new Model("(a*b-1)^2+a^2", none, Verdict.ASYMPTOTE, 0, 1e-10);
      case PARABOLIC_VALLEY -> new Model("(b-a^2)^2+exp(-a)", none, Verdict.ASYMPTOTE, 0, 1e-10);
      case ENDLESS_VALLEY -> new Model("(b-a^2)^2-a", none, Verdict.UNBOUNDED, 0, 0);
    };
  }

  private double[] column(IntToDoubleFunction cell) {
    return IntStream.range(0, times.length).mapToDouble(cell).toArray();
  }

  private double sum(IntToDoubleFunction term) {
    return Arrays.stream(column(term)).sum();
  }

  private double mean(IntToDoubleFunction term) {
    return sum(term) / times.length;
  }

  /** Terms as large as θ log θ cancel, so only about half the digits of f can be had. */
  private Model counts(String text) {
    int least = random.nextInt(2, 20);
    double[] y = column(k -> random.nextInt(least, least + 3));
    double mean = mean(k -> y[k]);
    double poisson = sum(k -> mean - y[k] * Math.log(mean) + LogGamma.value(y[k] + 1));
    return new Model(text, y, Verdict.ASYMPTOTE, poisson, 1e-5 * poisson);
  }

  private Model student() {
    double mean = mean(k -> times[k]);
    double variance = mean(k -> Math.pow(times[k] - mean, 2));
    double normal = times.length * (1 + Math.log(2 * Math.PI * variance)) / 2;
    return new Model(STUDENT, times.clone(), Verdict.ASYMPTOTE, normal, 1e-5 * times.length);
  }

  private Model separable(int ties) {
    int first = random.nextInt(2, times.length - 2);
    times[first] = times[first - ties];
    double[] y = column(k -> k < first ? -1 : 1);
    return new Model("softplus(-y*(a+b*t))", y, Verdict.ASYMPTOTE, 2 * ties * Math.log(2), 1e-10);
  }

  /** The data bend upwards, so no curve that bends down fits them better than a line. */
  private Model line(String text, boolean intercept, Verdict verdict) {
    double unit = Math.pow(100, random.nextInt(-1, 4));
    double[] y = column(k -> unit * times[k] * (2 + times[k] / 2 + random.nextDouble(-0.01, 0.01)));
    double meanT = intercept ? mean(k -> times[k]) : 0;
    double meanY = intercept ? mean(k -> y[k]) : 0;
    double slope = sum(k -> (times[k] - meanT) * y[k]) / sum(k -> Math.pow(times[k] - meanT, 2));
    double least = sum(k -> Math.pow(y[k] - meanY - slope * (times[k] - meanT), 2));
    return new Model(text, y, verdict, least, 1e-7 * least);
  }

  /** Each level has both outcomes, and its fitted probability is its share of successes. */
  private Model levels() {
    Arrays.setAll(times, k -> k % 2);
    double[] y = column(k -> k < 4 ? k / 2 : random.nextInt(2));
    double[] shares = {2 * mean(k -> y[k] * (1 - times[k])), 2 * mean(k -> y[k] * times[k])};
    double least = sum(k -> -Math.log(y[k] == 1 ? shares[k % 2] : 1 - shares[k % 2]));
    String text = "log(1+exp(a+b*t+c*(1-t)))-y*(a+b*t+c*(1-t))";
    return new Model(text, y, Verdict.FLAT_MINIMISER, least, 1e-12 * least);
  }

  @Override
  public Result solveBy(Solver solver, Options options) {
    Objective full = problem.objective();
    return solver.minimize(
        valuesAlone ? Objectives.of(full.dimension(), full::value) : full,
        problem.start(),
        options);
  }

  private boolean isLeast(Result result) {
    return Math.abs(result.value() - model.least) <= model.error;
  }

  @Override
  public boolean isRight(Result result) {
    return result.verdict().equals(model.verdict)
        && (model.verdict.equals(Verdict.UNBOUNDED) || isLeast(result));
  }

  @Override
  public boolean isFalselyConverged(Result result) {
    return result.converged() && !(model.verdict.equals(Verdict.FLAT_MINIMISER) && isLeast(result));
  }

  @Override
  public String toString() {
    return "seed %d: %s, %s at %.9g%s"
        .formatted(seed, kind, model.verdict, model.least, valuesAlone ? ", from VALUES" : "");
  }
}

package io.catopt.experiments.internal.reproduce;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.core.Cat;
import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's central claim, which it does not measure: how iterations depend on L, Δf and the
 * start.
 */
public final class ScalingReproduction implements Reproduction {
  private static final double TOLERANCE = 1e-3;
  private static final double LENGTH = 100;
  private static final List<String> FAMILIES = List.of("ripples", "valley");
  private static final List<Double> SCALES = List.of(1e3, 1e2, 10.0, 1.0, 0.1, 1e-2, 1e-3);
  private static final List<Double> LENGTHS = List.of(10.0, 30.0, LENGTH, 300.0, 1000.0);
  private static final List<Double> STARTS = List.of(1e-6, 1e-4, 1e-2, 1.0, 1e2, 1e4, 1e6);

  /** A solver, and the key of its first radius or weight if it has one. */
  private record Method(String name, String spec, String startKey) {
    String startingAt(double start) {
      return startKey.isEmpty() || start == 1
          ? spec
          : Spec.parse(spec).with(startKey, start).toString();
    }
  }

  private static final List<Method> METHODS =
      List.of(
          new Method("cat", "cat", "r1"),
          new Method("cat2", "cat2:r1=1", "r1"),
          new Method("newton-tr", "newton-tr:max-radius=1e12", "r1"),
          new Method("trace", "trace", "r1"),
          new Method("tr-newton-cg", "tr-newton-cg", "r1"),
          new Method("arc", "arc", "sigma0"),
          new Method("arp", "arp", "sigma0"),
          new Method("crn, adaptive", "crn", "sigma0"),
          new Method("crn, L given", "crn:adaptive=false", ""));

  /** One point of a curve: where it is drawn, and what was run. */
  private record Case(double position, String problem, double start) {}

  private record Study(String id, String axis, String caption, List<Case> cases) {}

  private static String problem(String family, double length, double scale) {
    return Spec.named("scaled")
        .with("family", family)
        .with("length", length)
        .with("scale", scale)
        .toString();
  }

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    List<String> problems =
        FAMILIES.stream()
            .flatMap(family -> studies(family).stream())
            .flatMap(study -> study.cases.stream())
            .map(Case::problem)
            .distinct()
            .toList();
    return Experiment.of(
        problems,
        METHODS.stream()
            .flatMap(method -> STARTS.stream().map(method::startingAt))
            .distinct()
            .toList(),
        Limits.DEFAULT.until(TOLERANCE, 10_000),
        false);
  }

  private static List<Study> studies(String family) {

    return List.of(
        new Study(
            "lipschitz",
            "L",
            "f and x rescaled together, which moves L at a fixed Δf √L ε^(−3/2)",
            SCALES.stream()
                .map(scale -> problem(family, LENGTH, scale))
                .map(spec -> new Case(Constants.of(spec).lipschitz, spec, 1))
                .toList()),
        new Study(
            "start",
            "first radius or weight",
            "one problem from first radii r1 and weights σ0 that are far apart",
            STARTS.stream()
                .map(start -> new Case(start, problem(family, LENGTH, 1), start))
                .toList()),
        new Study(
            "difficulty",
            "Δf √L ε^(−3/2)",
            "the start moved away, which raises Δf alone",
            LENGTHS.stream()
                .map(length -> problem(family, length, 1))
                .map(spec -> new Case(Constants.of(spec).difficulty(), spec, 1))
                .toList()));
  }

  private record Constants(double lipschitz, double gap) {
    static Constants of(String spec) {
      Problem problem = Catalog.load(Constants.class.getClassLoader()).problems().create(spec);
      Objective objective = problem.objective();
      return new Constants(
          objective.lipschitzConstant().orElseThrow(),
          objective.value(problem.start()) - objective.lowerBound().orElseThrow());
    }

    double difficulty() {
      return gap * Math.sqrt(lipschitz) * Math.pow(TOLERANCE, -1.5);
    }

    double bound(double radius) {
      return Cat.builder()
          .initialRadius(radius)
          .build()
          .theory()
          .iterationBound(lipschitz, gap, TOLERANCE);
    }
  }

  @Override
  public String verdict(Limits limits, List<RunRecord> records) {
    Map<RunRecord.Key, RunRecord> runs =
        records.stream().collect(Collectors.toMap(RunRecord::key, run -> run));
    List<String> exponents =
        FAMILIES.stream()
            .map(family -> studies(family).get(0))
            .flatMap(study -> fit(study, iterations(study, METHODS.get(0), runs)).limit(1))
            .toList();
    return "nothing is published. CAT's iterations go with L to the powers "
        + Words.all(exponents)
        + ", where the theory suggests 0.";
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    Map<RunRecord.Key, RunRecord> runs =
        records.stream().collect(Collectors.toMap(RunRecord::key, run -> run));
    List<Section.Block> blocks =
        new ArrayList<>(
            List.of(
                new Section.Paragraph(
                    "The paper proves that CAT's worst case depends on L, Δf and ε only through Δf"
                        + " √L ε^(−3/2), and on the first radius only through a logarithm. It has"
                        + " no such experiment, so nothing here is published. If that carries over"
                        + " to these families, the first two exponents are near 0 and the third is"
                        + " at most 1. An exponent is the slope of a least-squares line through the"
                        + " logarithms of the converged runs; the spread is the most iterations"
                        + " over the fewest. ε = 0.001. cat2 starts from r1 = 1 like the others,"
                        + " and newton-tr has no cap on its radius.")));
    for (String family : FAMILIES) {
      List<Study> studies = studies(family);
      List<List<String>> rows =
          METHODS.stream()
              .map(
                  method ->
                      Stream.concat(
                              Stream.of(method.name),
                              studies.stream()
                                  .flatMap(study -> fit(study, iterations(study, method, runs))))
                          .toList())
              .toList();
      blocks.add(
          new Section.Grid(
              "scaling-" + family,
              "The family '" + family + "'.",
              1,
              List.of(
                  "Method",
                  "Exponent in L",
                  "Spread",
                  "Exponent in r1 or σ0",
                  "Spread",
                  "Exponent in Δf",
                  "Spread"),
              rows));
      for (Study study : studies) {
        blocks.add(
            new Section.Figure(
                "scaling-" + family + "-" + study.id,
                family + ": " + study.caption + ". Failed runs are left out.",
                () -> chart(study, runs)));
      }
    }
    return new Section("Consistent adaptivity, measured", blocks);
  }

  private static double[] iterations(
      Study study, Method method, Map<RunRecord.Key, RunRecord> runs) {
    return Cost.ITERATIONS.charged(
        study.cases.stream()
            .map(
                point ->
                    requireNonNull(
                        runs.get(new RunRecord.Key(point.problem, method.startingAt(point.start)))))
            .toList(),
        Double.NaN);
  }

  private static Stream<String> fit(Study study, double[] iterations) {
    org.hipparchus.stat.regression.SimpleRegression line =
        new org.hipparchus.stat.regression.SimpleRegression();
    IntStream.range(0, iterations.length)
        .filter(i -> iterations[i] > 0)
        .forEach(i -> line.addData(Math.log(study.cases.get(i).position), Math.log(iterations[i])));
    DoubleSummaryStatistics solved =
        DoubleStream.of(iterations).filter(Double::isFinite).summaryStatistics();
    long failed = iterations.length - solved.getCount();
    return Stream.of(
        Numbers.fixed(line.getSlope(), 2),
        Numbers.fixed(solved.getMax() / solved.getMin(), 1)
            + (failed > 0 ? " (" + failed + " failed)" : ""));
  }

  /** The bound lies many orders above every run, so it is drawn lower by a stated power of ten. */
  private static Plot chart(Study study, Map<RunRecord.Key, RunRecord> runs) {
    double[] positions = study.cases.stream().mapToDouble(Case::position).toArray();
    List<Series> series = new ArrayList<>();
    METHODS.forEach(
        method ->
            series.add(
                new Series(
                    method.name,
                    Series.Kind.MARKED,
                    series.size(),
                    positions,
                    iterations(study, method, runs))));
    double[] bounds =
        study.cases.stream()
            .mapToDouble(point -> Constants.of(point.problem).bound(point.start))
            .toArray();
    long power = Math.round(Math.log10(bounds[bounds.length / 2])) - 4;
    series.add(
        new Series(
            "Theorem 1's bound ÷ 1e" + power,
            Series.Kind.GUIDE,
            1,
            positions,
            DoubleStream.of(bounds).map(bound -> bound / Math.pow(10, (double) power)).toArray()));
    return new Plot.Curves(
        "", Axis.logarithmic(study.axis), Axis.logarithmic("iterations"), series);
  }
}

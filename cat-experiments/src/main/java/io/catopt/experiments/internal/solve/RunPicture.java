package io.catopt.experiments.internal.solve;

import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import io.catopt.api.Objective;
import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Contours;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.report.ReportFiles;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.stats.Numbers;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Watches one run, and draws it. */
public final class RunPicture implements IterationListener {
  /** When this many iterations are kept, every second one is dropped. */
  private static final int MOST_KEPT = 2000;

  private static final double LEAST_RATIO = -1;
  private static final double MOST_RATIO = 2;

  private record State(
      double number,
      double value,
      double gradientNorm,
      double radius,
      double stepNorm,
      double ratio,
      double multiplier,
      boolean accepted,
      double[] point) {}

  private final boolean planar;
  private final List<State> states = new ArrayList<>();
  private long stride = 1;

  /** Watches a run in this many variables. */
  public RunPicture(int dimension) {
    planar = dimension == 2;
  }

  @Override
  public boolean onIteration(Iteration now) {
    if (!states.isEmpty() && states.get(states.size() - 1).number % stride != 0) {
      states.remove(states.size() - 1);
    }
    if (states.size() == MOST_KEPT) {
      stride *= 2;
      states.removeIf(state -> state.number % stride != 0);
    }
    states.add(
        new State(
            (double) now.number(),
            now.value(),
            now.gradientNorm(),
            now.radius(),
            now.stepNorm(),
            now.ratio(),
            now.multiplier(),
            now.accepted(),
            planar ? now.point() : new double[0]));
    return true;
  }

  /** Writes the figures and their page, and returns the page. */
  public Path write(
      Path folder,
      RunRecord run,
      Objective objective,
      Tolerance tolerance,
      List<String> variables,
      PrintWriter warnings) {
    List<Section.Block> blocks = new ArrayList<>();
    blocks.add(
        new Section.Paragraph(
            run.status().key()
                + " after "
                + run.iterations()
                + " iterations: "
                + run.message()
                + "."
                + (stride > 1 ? " One iteration in " + stride + " is drawn." : "")));
    if (planar && !states.isEmpty()) {
      blocks.add(
          new Section.Figure(
              "path",
              "The path over the contours of f.",
              () -> path(objective, variables.isEmpty() ? List.of("x1", "x2") : variables)));
    }
    double least = states.stream().mapToDouble(State::value).min().orElse(0);
    add(
        blocks,
        "f",
        "f above its least value in this run, " + Numbers.significant(least, 10) + ".",
        Axis.logarithmic("f − least f"),
        List.of(),
        Map.of("f", state -> state.value - least));
    add(
        blocks,
        "gradient",
        "The gradient norm.",
        Axis.logarithmic("gradient norm"),
        tolerance.isAuto()
            ? List.of()
            : List.of(Series.level("tolerance", 0, (double) run.iterations(), tolerance.bound())),
        Map.of("gradient norm", State::gradientNorm));
    add(
        blocks,
        "radius",
        "The radius, and the length of the step.",
        Axis.logarithmic("length"),
        List.of(),
        Map.of("step", State::stepNorm, "trust-region radius", State::radius));
    add(
        blocks,
        "ratio",
        "The method's ratio of actual to predicted reduction, cut off at −1 and 2.",
        Axis.linear("ratio ρ"),
        List.of(),
        Map.of("ratio", state -> Math.max(LEAST_RATIO, Math.min(MOST_RATIO, state.ratio))));
    add(
        blocks,
        "multiplier",
        "The multiplier δ. A gap is a step with δ = 0.",
        Axis.logarithmic("multiplier δ"),
        List.of(),
        Map.of("multiplier", state -> state.multiplier > 0 ? state.multiplier : Double.NaN));
    return ReportFiles.write(
        folder,
        run.solver() + " on " + run.problem(),
        List.of(new Section("The run", blocks)),
        warnings);
  }

  /** Adds a figure of the quantities that this method has, with crosses on the first of them. */
  private void add(
      List<Section.Block> blocks,
      String id,
      String caption,
      Axis up,
      List<Series> guides,
      Map<String, ToDoubleFunction<State>> quantities) {
    List<Series> series = new ArrayList<>();
    List<State> rejected = states.stream().filter(state -> !state.accepted).toList();
    List<Series> crosses = new ArrayList<>();
    new TreeMap<>(quantities)
        .forEach(
            (name, quantity) -> {
              if (states.stream().mapToDouble(quantity).anyMatch(Double::isFinite)) {
                series.add(
                    curve(
                        quantities.size() > 1 ? name : "",
                        Series.Kind.MARKED,
                        2 * series.size(),
                        states,
                        quantity));
                if (crosses.isEmpty() && !rejected.isEmpty()) {
                  crosses.add(curve("rejected", Series.Kind.CROSSES, 1, rejected, quantity));
                }
              }
            });
    if (!series.isEmpty()) {
      series.addAll(crosses);
      series.addAll(guides);
      blocks.add(
          new Section.Figure(
              id, caption, () -> new Plot.Curves("", Axis.linear("iteration"), up, series)));
    }
  }

  private static Series curve(
      String name,
      Series.Kind kind,
      int style,
      List<State> states,
      ToDoubleFunction<State> quantity) {
    return new Series(
        name,
        kind,
        style,
        states.stream().mapToDouble(State::number).toArray(),
        states.stream().mapToDouble(quantity).toArray());
  }

  private Plot path(Objective objective, List<String> names) {
    Series path = places("path", Series.Kind.MARKED, 0, states);
    List<Series> series =
        new ArrayList<>(
            List.of(
                Contours.around(path.x(), path.y(), (x, y) -> valueOrNaN(objective, x, y)), path));
    List<State> rejected = states.stream().filter(state -> !state.accepted).toList();
    if (!rejected.isEmpty()) {
      series.add(places("a step from here was rejected", Series.Kind.CROSSES, 1, rejected));
    }
    series.add(
        places("end", Series.Kind.CROSSES, 5, states.subList(states.size() - 1, states.size())));
    return new Plot.Curves("", Axis.linear(names.get(0)), Axis.linear(names.get(1)), series);
  }

  private static Series places(String name, Series.Kind kind, int style, List<State> states) {
    return new Series(
        name,
        kind,
        style,
        states.stream().mapToDouble(state -> state.point[0]).toArray(),
        states.stream().mapToDouble(state -> state.point[1]).toArray());
  }

  private static double valueOrNaN(Objective objective, double x, double y) {
    try {
      double[] point = {x, y};
      return objective.bounds().contains(point) ? objective.value(point) : Double.NaN;
    } catch (RuntimeException outsideItsDomain) {
      return Double.NaN;
    }
  }
}

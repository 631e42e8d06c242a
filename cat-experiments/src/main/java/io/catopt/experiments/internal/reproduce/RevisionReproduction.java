package io.catopt.experiments.internal.reproduce;

import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.select.Uphill;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.problems.Suite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** The authors' later comparison and ablation, on the suite {@code large}. */
public final class RevisionReproduction implements Reproduction {
  private static final String REVISED = "cat-2024";
  private static final long MOST_ITERATIONS = 100_000;
  private static final double FAILURE = 2.0 * MOST_ITERATIONS;
  private static final double SECONDS = 10;
  private static final String NONE = Numbers.NONE;

  /** A method as it is run here, and the cells that were published for it. */
  private record Entry(String name, String spec, List<String> published) {}

  private static final List<Entry> RIVALS =
      List.of(
          new Entry("CAT 2024", REVISED, List.of("111 of 125", "80.1", "23")),
          new Entry("UTR", "utr", List.of("110 of 125", "104.0", "26")),
          new Entry("ARC", "arc", List.of("103 of 125", "167.4", "28")),
          new Entry("CAT 2022", PAPER_CAT, List.of("102 of 125", NONE, NONE)),
          new Entry("cat2", "cat2", List.of()),
          new Entry("ARNCG", "arncg", List.of()));

  private static final List<Entry> ABLATIONS =
      List.of(
          new Entry("The full method", REVISED, List.of("106.4", "80.1", "73.5")),
          new Entry("Classical ratio", REVISED + ":theta=0", List.of("109.0", "81.9", "74.4")),
          new Entry(
              "The 2022 radius rule", REVISED + ":radius=cat", List.of("99.1", "81.1", "74.6")),
          new Entry("Fixed first radius", REVISED + ":r1=1", List.of("112.6", "86.0", "79.6")),
          new Entry(
              "The 2022 subproblem solver",
              REVISED + ":subproblem=bisection",
              List.of("216.6", "162.5", "150.3")));

  @Override
  public String name() {
    return "revision";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public boolean isUsual() {
    return false;
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    return Experiment.of(
        Suite.named("large"),
        Stream.concat(RIVALS.stream(), ABLATIONS.stream()).map(Entry::spec).distinct().toList(),
        new Limits(Tolerance.USUAL, MOST_ITERATIONS, SECONDS, 1));
  }

  @Override
  public String verdict(Limits limits, List<RunRecord> records) {
    return Records.verdict(
        "ARC to CAT 2024 in gradients",
        Estimate.pairedRatio(
            charged(Records.of(records, "arc"), Cost.GRADIENT_EVALUATIONS),
            charged(Records.of(records, REVISED), Cost.GRADIENT_EVALUATIONS)),
        167.4 / 80.1);
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    List<RunRecord> revised = Records.of(records, REVISED);
    Map<String, List<RunRecord>> methods = new LinkedHashMap<>();
    RIVALS.forEach(entry -> methods.put(entry.name, Records.of(records, entry.spec)));
    List<Section.Block> blocks = new ArrayList<>();
    blocks.add(
        new Section.Notice(
            "The published runs had 125 problems and five hours for each. These have "
                + revised.size()
                + " problems and "
                + Parameter.format(limits.timeLimit())
                + " s, so more of them fail, most of all with dear subproblem solvers. The"
                + " published set also has 11 newer problems in place of older ones, and its ARC is"
                + " GALAHAD's, where ours is our own tuning. Compare the orders and the last"
                + " column, and not the means themselves."));
    Uphill.remark(records, "As published, the means count them as converged.")
        .ifPresent(remark -> blocks.add(new Section.Notice(remark)));
    String means =
        "Means are exp(mean log(count + 1)) − 1, with 200,000 for a failure. The last column is the"
            + " paired ratio of gradients to those of CAT 2024, over the problems that both solve,"
            + " with its 95% interval.";
    blocks.add(
        table(
            "revision",
            "The comparison. " + means,
            List.of("Solved", "Gradients, mean", "Gradients, median"),
            RIVALS,
            records,
            runs ->
                List.of(
                    solved(runs),
                    mean(runs, Cost.GRADIENT_EVALUATIONS),
                    Numbers.fixed(
                        StatUtils.percentile(charged(runs, Cost.GRADIENT_EVALUATIONS), 50), 0))));
    blocks.add(
        table(
            "revision-ablation",
            "The ablation, by the same measures.",
            List.of("Functions", "Gradients", "Hessians"),
            ABLATIONS,
            records,
            runs ->
                Stream.of(
                        Cost.FUNCTION_EVALUATIONS,
                        Cost.GRADIENT_EVALUATIONS,
                        Cost.HESSIAN_EVALUATIONS)
                    .map(cost -> mean(runs, cost))
                    .toList()));
    blocks.add(
        PaperSuite.fractionSolved(
            "revision-gradients",
            "Problems solved within a number of gradients.",
            methods,
            Cost.GRADIENT_EVALUATIONS));
    return new Section("The 2024 revision and its rivals", blocks);
  }

  private static Section.Grid table(
      String id,
      String caption,
      List<String> columns,
      List<Entry> entries,
      List<RunRecord> records,
      Function<List<RunRecord>, List<String>> cells) {
    List<List<String>> rows = new ArrayList<>();
    for (Entry entry : entries) {
      List<RunRecord> runs = Records.of(records, entry.spec);
      rows.add(
          row(
              entry.name,
              "measured",
              cells.apply(runs),
              ratio(runs, Records.of(records, REVISED))));
      if (!entry.published.isEmpty()) {
        rows.add(row(entry.name, "published", entry.published, ""));
      }
    }
    return new Section.Grid(
        id, caption, 2, row("Method", "Source", columns, "Where both solve"), rows);
  }

  private static List<String> row(String name, String source, List<String> cells, String last) {
    return Stream.of(List.of(name, source), cells, List.of(last)).flatMap(List::stream).toList();
  }

  private static String solved(List<RunRecord> runs) {
    return runs.stream().filter(RunRecord::converged).count() + " of " + runs.size();
  }

  private static double[] charged(List<RunRecord> runs, Cost cost) {
    return cost.charged(runs, RunRecord::converged, FAILURE);
  }

  private static String mean(List<RunRecord> runs, Cost cost) {
    return Numbers.fixed(
        Estimate.geometricMeanOf(
                Arrays.stream(charged(runs, cost)).map(count -> count + 1).toArray())
            - 1,
        1);
  }

  private static String ratio(List<RunRecord> runs, List<RunRecord> reference) {
    double[] ratios =
        IntStream.range(0, runs.size())
            .filter(p -> runs.get(p).converged() && reference.get(p).converged())
            .mapToDouble(
                p ->
                    (double) runs.get(p).gradientEvaluations()
                        / (double) reference.get(p).gradientEvaluations())
            .toArray();
    return Estimate.geometricMean(ratios).format(2) + " on " + ratios.length;
  }
}

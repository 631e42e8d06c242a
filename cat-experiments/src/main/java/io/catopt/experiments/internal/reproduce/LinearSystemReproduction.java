package io.catopt.experiments.internal.reproduce;

import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Table 2 of the paper. */
public final class LinearSystemReproduction implements Reproduction {
  private static final String NEWTON = "newton-tr";
  private static final int INSTANCES = 60;

  @Override
  public String name() {
    return "lds";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    return Experiment.of(
        List.of("lds:seed=1.." + INSTANCES), List.of(PAPER_CAT, NEWTON), Limits.DEFAULT, false);
  }

  @Override
  public String verdict(Limits limits, List<RunRecord> records) {
    return Records.verdict(
        "Newton's trust region to CAT",
        Records.of(records, NEWTON),
        Records.of(records, PAPER_CAT),
        limits,
        480.1 / 308.1);
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    List<RunRecord> cat = Records.of(records, PAPER_CAT);
    List<RunRecord> newton = Records.of(records, NEWTON);

    return new Section(
        "Learning linear dynamical systems",
        List.of(
            new Section.Paragraph(
                cat.size()
                    + " generated instances with T = 50, d = 4 and σ = 0.01, so 232 unknowns; ε ="
                    + " 10⁻⁵. They are drawn as the paper's were, but are not the same draws."),
            new Section.Grid(
                "lds",
                "Geometric means (the paper's Table 2). A failure counts as 10,000. Measured"
                    + " brackets are 95% t intervals on the logarithms, paired for the ratio.",
                2,
                List.of(
                    "Method",
                    "Source",
                    "Failures",
                    "Iterations",
                    "Function evaluations",
                    "Gradient evaluations",
                    "Iterations, solved instances only"),
                List.of(
                    measured("CAT", cat, limits),
                    List.of("CAT", "published", "7 of 60", "308.1", "309.6", "309.6", "194.6"),
                    measured("Newton trust region", newton, limits),
                    List.of(
                        "Newton trust region",
                        "published",
                        "15 of 60",
                        "480.1",
                        "482.3",
                        "482.3",
                        "174.5"),
                    with(Records.ratios("Ratio, Newton to CAT", newton, cat, limits), ""),
                    List.of(
                        "Ratio, Newton to CAT",
                        "published",
                        "",
                        "[1.24, 1.95]",
                        "[1.24, 1.94]",
                        "[1.24, 1.94]",
                        ""))),
            new Section.Paragraph(
                "The paper calls its bracket a 95% interval, but its script takes one standard"
                    + " error either way; a 95% interval would be twice as wide on the"
                    + " logarithms."),
            new Section.Paragraph(Records.WEAK_BASELINE)));
  }

  private static List<String> measured(String method, List<RunRecord> runs, Limits limits) {
    return with(
        Records.measured(method, runs, limits),
        Records.mean(runs.stream().filter(RunRecord::converged).toList(), Cost.ITERATIONS, limits)
            .format(1));
  }

  private static List<String> with(List<String> row, String last) {
    return Stream.concat(row.stream(), Stream.of(last)).toList();
  }
}

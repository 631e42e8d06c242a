package io.catopt.experiments.internal.reproduce;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Table 3 of the paper. */
public final class CompletionReproduction implements Reproduction {
  private static final String NEWTON = "newton-tr";
  private static final int INSTANCES = 10;

  @Override
  public String name() {
    return "completion";
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    Spec problem =
        data.map(file -> Spec.named("completion").with("data", file))
            .orElse(Spec.named("completion"));
    return Experiment.of(
        List.of(problem.with("seed", "1.." + INSTANCES).toString()),
        List.of(PAPER_CAT, NEWTON),
        Limits.DEFAULT.until(1e-5, 1000),
        false);
  }

  @Override
  public String verdict(Limits limits, List<RunRecord> records) {
    return Spec.parse(records.get(0).problem()).values().containsKey("data")
        ? Records.verdict(
            "Newton's trust region to CAT",
            Records.of(records, NEWTON),
            Records.of(records, PAPER_CAT),
            limits,
            1000 / 216.4)
        : "not comparable, because the data are synthetic. --data takes the paper's.";
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    List<RunRecord> cat = Records.of(records, PAPER_CAT);
    List<RunRecord> newton = Records.of(records, NEWTON);
    String file = Spec.parse(records.get(0).problem()).values().get("data");
    String measured = file == null ? "measured, synthetic data" : "measured";
    Estimate ratio =
        Estimate.pairedRatio(
            Records.charged(newton, Cost.ITERATIONS, limits),
            Records.charged(cat, Cost.ITERATIONS, limits));
    return new Section(
        file == null ? "Matrix completion (synthetic data)" : "Matrix completion",
        List.of(
            file == null
                ? new Section.Notice(
                    "These runs used a synthetic load profile, so they are not comparable with the"
                        + " published figures. For those, pass Ausgrid's file for the Adamstown"
                        + " zone substation, FY2021, with --data.")
                : new Section.Paragraph(
                    "Data: "
                        + cat.get(0).note()
                        + ", "
                        + Path.of(file).getFileName()
                        + ". The published runs used Ausgrid's public load data for the Adamstown"
                        + " zone substation, FY2021."),
            new Section.Paragraph(
                cat.size()
                    + " instances with "
                    + cat.get(0).n()
                    + " unknowns, in each of which a cell is observed with probability ½. Rank 9,"
                    + " λ₁ = λ₂ = 0.001, ε = 10⁻⁵, and the model of the published runs."),
            new Section.Grid(
                "completion",
                "Geometric means (the paper's Table 3). A failure counts as 1,000. Brackets are 95%"
                    + " t intervals on the logarithms, paired for the ratio.",
                2,
                List.of("Method", "Source", "Failures", "Iterations"),
                List.of(
                    List.of(
                        "CAT",
                        measured,
                        Records.failures(cat),
                        Records.mean(cat, Cost.ITERATIONS, limits).format(1)),
                    List.of("CAT", "published", Numbers.NONE, "216.4"),
                    List.of(
                        "Newton trust region",
                        measured,
                        Records.failures(newton),
                        Records.mean(newton, Cost.ITERATIONS, limits).format(1)),
                    List.of("Newton trust region", "published", "10 of 10", "1,000"),
                    List.of("Ratio, Newton to CAT", measured, "", ratio.format(2)))),
            new Section.Paragraph(Records.WEAK_BASELINE)));
  }
}

package io.catopt.experiments.internal.reproduce;

import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Figure 3a of the paper: on ordinary problems the θ term costs next to nothing. */
public final class ThetaReproduction implements Reproduction {
  private static final String CLASSICAL = "cat:theta=0,subproblem=bisection";

  @Override
  public String name() {
    return "theta";
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    return PaperSuite.experiment(PAPER_CAT, CLASSICAL);
  }

  @Override
  public String verdict(Limits limits, List<RunRecord> records) {
    Estimate ratio =
        Estimate.pairedRatio(
            Records.charged(Records.of(records, PAPER_CAT), Cost.ITERATIONS, limits),
            Records.charged(Records.of(records, CLASSICAL), Cost.ITERATIONS, limits));
    return (ratio.high() < 1.1
            ? "θ costs under 10%, as the paper finds"
            : "these runs do not show that θ costs little")
        + ". θ = 0.1 takes "
        + ratio.format(2)
        + " times the iterations of θ = 0, and 0.94 times in the authors' runs.";
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    List<RunRecord> withTheta = Records.of(records, PAPER_CAT);
    List<RunRecord> classical = Records.of(records, CLASSICAL);
    Map<String, List<RunRecord>> methods = new LinkedHashMap<>();
    methods.put("θ = 0.1", withTheta);
    methods.put("θ = 0", classical);
    List<Section.Block> blocks = PaperSuite.introduction(records);
    blocks.add(
        new Section.Grid(
            "theta",
            "Geometric means with 95% t intervals on the logarithms, paired for the ratio. A"
                + " failure counts as 10,000. The paper has only a figure for θ = 0; its row is"
                + " computed from the authors' published table of runs.",
            2,
            PaperSuite.header(),
            List.of(
                Records.measured("CAT, θ = 0.1", withTheta, limits),
                List.of("CAT, θ = 0.1", "published", "3 of 67", "41.5", "44.4", "44.4"),
                Records.measured("CAT, θ = 0", classical, limits),
                List.of("CAT, θ = 0", "published", "4 of 67", "44.1", "47.1", "47.1"),
                Records.ratios("Ratio, θ = 0 to θ = 0.1", classical, withTheta, limits))));
    blocks.add(
        PaperSuite.fractionSolved(
            "theta-iterations",
            "Problems solved within a number of iterations (the paper's Figure 3a).",
            methods,
            Cost.ITERATIONS));
    return new Section("θ = 0 against θ = 0.1 on CUTEst", blocks);
  }
}

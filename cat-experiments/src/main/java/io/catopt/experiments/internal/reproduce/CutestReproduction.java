package io.catopt.experiments.internal.reproduce;

import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Table 4 and Figure 2 of the paper. */
public final class CutestReproduction implements Reproduction {
  /** The variant whose counts come nearest to the published ones, problem by problem. */
  private static final String NEAREST_ARC = "arc:decrease=0.5,max-increase=2,subproblem=lanczos";

  @Override
  public String name() {
    return "cutest";
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    return PaperSuite.experiment(PAPER_CAT, "arc", "newton-tr", NEAREST_ARC);
  }

  @Override
  public String verdict(Limits limits, List<RunRecord> records) {
    return Records.verdict(
            "Newton's trust region to CAT",
            Records.of(records, "newton-tr"),
            Records.of(records, PAPER_CAT),
            limits,
            44.5 / 41.5)
        + " CAT's mean is "
        + Numbers.fixed(
            Records.mean(Records.of(records, PAPER_CAT), Cost.ITERATIONS, limits).value(), 1)
        + ", and 41.5 as published.";
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    Map<String, List<RunRecord>> methods = new LinkedHashMap<>();
    methods.put("CAT", Records.of(records, PAPER_CAT));
    methods.put("ARC", Records.of(records, NEAREST_ARC));
    methods.put("ARC, our tuning", Records.of(records, "arc"));

    methods.put("Newton trust region", Records.of(records, "newton-tr"));
    List<List<String>> rows = new ArrayList<>();
    methods.forEach((method, runs) -> rows.add(Records.measured(method, runs, limits)));
    rows.add(1, List.of("CAT", "published", "3 of 67", "41.5", "44.4", "44.4"));
    rows.add(3, List.of("ARC", "published", "1 of 67", "38.1", "38.1", "26.6"));
    rows.add(List.of("Newton trust region", "published", "4 of 67", "44.5", "47.2", "47.2"));
    List<Section.Block> blocks = PaperSuite.introduction(records);
    blocks.add(
        new Section.Grid(
            "cutest",
            "Geometric means (the paper's Table 4), with 95% t intervals on the logarithms. A"
                + " failure counts as 10,000.",
            2,
            PaperSuite.header(),
            rows));
    blocks.add(
        new Section.Paragraph(
            "The published ARC is Cartis, Gould and Toint's own run of 2011. Beside it is "
                + NEAREST_ARC
                + ", which halves and doubles σ: of the variants tried, its counts are nearest"
                + " problem by problem. Plain arc is our own tuning, and its mean is near the"
                + " published one by coincidence."));
    blocks.add(
        PaperSuite.fractionSolved(
            "cutest-iterations",
            "Problems solved within a number of iterations (the paper's Figure 2).",
            methods,
            Cost.ITERATIONS));
    blocks.add(
        PaperSuite.fractionSolved(
            "cutest-gradients",
            "Problems solved within a number of gradient evaluations.",
            methods,
            Cost.GRADIENT_EVALUATIONS));
    return new Section("CUTEst", blocks);
  }
}

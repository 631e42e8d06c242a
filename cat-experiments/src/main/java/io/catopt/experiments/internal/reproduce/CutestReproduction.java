package io.catopt.experiments.internal.reproduce;

import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.run.Limits;
import io.catopt.experiments.internal.run.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Table 4 and Figure 2 of the paper. */
public final class CutestReproduction implements Reproduction {

  @Override
  public String name() {
    return "cutest";
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    return PaperSuite.experiment(PAPER_CAT, "arc", "newton-tr");
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    Map<String, List<RunRecord>> methods = new LinkedHashMap<>();
    methods.put("CAT", Records.of(records, PAPER_CAT));
    methods.put("ARC", Records.of(records, "arc"));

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
            "Both ARC rows use the g-rule. The published one is Cartis, Gould and Toint's own run"
                + " of 2011. The algorithm leaves the update of σ free within intervals, and ours"
                + " is our own choice."));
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

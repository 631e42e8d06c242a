package io.catopt.experiments.internal.reproduce;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Profiles;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.select.Uphill;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.problems.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The paper's 67 CUTEst problems, as far as their files are at hand. */
final class PaperSuite {
  private static final Suite SUITE = Suite.named("paper");

  private PaperSuite() {}

  static Experiment experiment(String... solvers) {
    return Experiment.of(SUITE, List.of(solvers), Limits.DEFAULT);
  }

  /** Returns what a reader must know about the problems that were run. */
  static List<Section.Block> introduction(List<RunRecord> runs) {
    Set<String> present =
        runs.stream().map(run -> Spec.parse(run.problem()).name()).collect(Collectors.toSet());
    List<String> missing =
        SUITE.problems().stream().map(Spec::name).filter(name -> !present.contains(name)).toList();
    List<String> bounded =
        runs.stream()
            .filter(run -> run.note().contains("bounds ignored"))
            .map(run -> Spec.parse(run.problem()).name())
            .distinct()
            .toList();
    List<Section.Block> blocks = new ArrayList<>();
    blocks.add(
        new Section.Paragraph(
            present.size()
                + " CUTEst problems, read from their SIF files; ε = 10⁻⁵ and at most 10,000"
                + " iterations. Bounds are ignored, as in the paper"
                + (bounded.isEmpty()
                    ? "."
                    : "; " + String.join(", ", bounded) + " declare some.")));
    if (!missing.isEmpty()) {
      blocks.add(
          new Section.Notice(
              "The published figures are for all 67 problems, and these "
                  + missing.size()
                  + " are missing, or are other versions: "
                  + String.join(", ", missing)
                  + "."));
    }
    Uphill.remark(runs, "As in the paper, the means count them as converged.")
        .ifPresent(remark -> blocks.add(new Section.Notice(remark)));
    return blocks;
  }

  static List<String> header() {
    return List.of(
        "Method",
        "Source",
        "Failures",
        "Iterations",
        "Function evaluations",
        "Gradient evaluations");
  }

  static Section.Figure fractionSolved(
      String id, String caption, Map<String, List<RunRecord>> bySolver, Cost cost) {
    return new Section.Figure(id, caption, () -> Profiles.fractionSolved(bySolver, cost));
  }
}

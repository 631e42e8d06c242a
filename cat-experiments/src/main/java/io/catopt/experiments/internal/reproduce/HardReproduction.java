package io.catopt.experiments.internal.reproduce;

import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.report.Convergence;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Figure 3b of the paper: the θ term escapes the example on which the classical ratio crawls. */
public final class HardReproduction implements Reproduction {
  private static final String WITH_THETA = "cat:theta=0.1,r1=1.5,subproblem=bisection";
  private static final String CLASSICAL = "cat:theta=0,r1=1.5,subproblem=bisection";

  @Override
  public String name() {
    return "hard";
  }

  @Override
  public Experiment experiment(Optional<Path> data) {
    return Experiment.of(
        List.of("hard"),
        List.of(WITH_THETA, CLASSICAL),
        Limits.DEFAULT.until(1e-3, 2_000_000),
        true);
  }

  @Override
  public String verdict(Limits limits, List<RunRecord> records) {
    RunRecord withTheta = Records.of(records, WITH_THETA).get(0);
    double ratio =
        (double) Records.of(records, CLASSICAL).get(0).iterations()
            / (double) withTheta.iterations();
    return (withTheta.converged() && Math.round(Math.log10(ratio)) == 2
            ? "agrees with the paper"
            : "not reproduced")
        + ". θ = 0 takes "
        + Numbers.fixed(ratio, 0)
        + " times the iterations of θ = 0.1, and about 100 times in the paper.";
  }

  @Override
  public Section section(Limits limits, List<RunRecord> records) {
    RunRecord withTheta = Records.of(records, WITH_THETA).get(0);
    RunRecord classical = Records.of(records, CLASSICAL).get(0);
    return new Section(
        "The hard example",
        List.of(
            new Section.Paragraph(
                "Cartis, Gould and Toint (2010) built a function of two variables on which a"
                    + " trust-region method with the classical ratio needs about ε⁻² iterations."
                    + " Here r₁ = 1.5 and ε = 0.001."),
            new Section.Grid(
                "hard",
                "Iterations to reach ‖∇f‖ ≤ 0.001. The paper gives a figure and orders of"
                    + " magnitude, and no exact counts.",
                2,
                List.of(
                    "Method", "Status", "Iterations, measured", "Iterations, published", "Seconds"),
                List.of(
                    row("CAT, θ = 0.1", withTheta, "about 10,000"),
                    row("CAT, θ = 0 (classical ratio)", classical, "about 100 times as many"))),
            new Section.Figure(
                "hard-gradient-norm",
                "Gradient norm against iterations (the paper's Figure 3b). The two runs coincide"
                    + " until the θ term shrinks the radius.",
                () ->
                    Convergence.of(
                        "",
                        new TreeMap<>(
                                Map.of("θ = 0.1", withTheta.trace(), "θ = 0", classical.trace()))
                            .descendingMap(),
                        limits.tolerance().bound()))));
  }

  private static List<String> row(String method, RunRecord run, String published) {
    return List.of(
        method,
        run.status().key(),
        Numbers.count(run.iterations()),
        published,
        Numbers.fixed(run.seconds(), 2));
  }
}

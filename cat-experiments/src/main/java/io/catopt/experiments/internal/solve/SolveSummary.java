package io.catopt.experiments.internal.solve;

import io.catopt.api.ActiveBound;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.subproblem.Certificate;
import io.catopt.api.subproblem.Condition;
import io.catopt.api.subproblem.Margins;
import io.catopt.core.TheoryCheck;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.run.Runner;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.inference.Covariance;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** What {@code solve} says when its run has ended. */
public record SolveSummary(
    Runner.Outcome outcome,
    Objective objective,
    List<String> variables,
    Optional<Covariance> covariance,
    boolean certify,
    Optional<TheoryCheck> theory,
    List<String> outsideProof) {
  /** Returns the line that names the problem. */
  public static String heading(Named<Problem> problem, int dimension) {
    String note = problem.value().note();
    return problem.spec() + (note.isEmpty() ? "" : " (" + note + ")") + ", n = " + dimension;
  }

  /** Returns it as one JSON object. */
  public String json() {
    Map<String, Object> fields = outcome.record().fields();
    outcome
        .result()
        .criterion()
        .ifPresent(
            test ->
                fields.put(
                    "criterion",
                    new TreeMap<>(
                        Map.of(
                            "name",
                            test.name(),
                            "figure",
                            test.figure(),
                            "threshold",
                            test.threshold()))));
    outcome
        .result()
        .certificate()
        .ifPresent(certificate -> fields.put("certificate", json(certificate)));
    theory.ifPresent(
        check ->
            fields.put(
                "theory",
                new TreeMap<>(
                    Map.of(
                        "holds",
                        check.holds(),
                        "lemma2_steps",
                        check.boundedSteps(),
                        "lemma2_worst_ratio",
                        check.worstGradientRatio(),
                        "theorem1_bound",
                        check.iterationBound()))));
    if (!outcome.record().counters().isEmpty()) {
      fields.put("counters", outcome.record().counters());
    }
    if (certify) {
      fields.put("outside_proof", outsideProof);
    }
    if (!objective.bounds().isNone()) {
      fields.put(
          "active_bounds", outcome.result().activeBounds().stream().map(this::json).toList());
    }
    if (!outcome.result().runningOff().isEmpty()) {
      fields.put("running_off", outcome.result().runningOff().stream().map(this::name).toList());
    }
    if (!variables.isEmpty()) {
      fields.put("variables", variables);
    }
    fields.put("x", outcome.result().point());
    covariance.ifPresent(found -> new ErrorSummary(found, this::name).addTo(fields));
    return Json.object(fields);
  }

  private static Map<String, Object> json(Certificate certificate) {
    Map<String, Object> margins = new LinkedHashMap<>();
    for (Condition condition : Condition.values()) {
      margins.put(condition.equation(), certificate.worst().margin(condition));
    }
    return new TreeMap<>(
        Map.of(
            "steps",
            certificate.steps(),
            "violations",
            certificate.violations(),
            "allowance",
            Margins.ALLOWANCE,
            "worst_margins",
            margins));
  }

  private Map<String, Object> json(ActiveBound bound) {
    return new TreeMap<>(
        Map.of(
            "index",
            bound.variable(),
            "variable",
            name(bound.variable()),
            "bound",
            side(bound),
            "multiplier",
            bound.multiplier()));
  }

  /** Returns it for a person. */
  public String text() {
    RunRecord run = outcome.record();
    StringJoiner lines = new StringJoiner(System.lineSeparator()).add("");
    BiConsumer<String, Object> line =
        (label, value) -> lines.add(String.format("%-15s %s", label, value));
    line.accept("status", run.status().key() + ": " + run.message());
    line.accept("verdict", run.verdict());
    line.accept("f", Numbers.significant(run.f(), 12));
    line.accept("gradient norm", Numbers.significant(run.gradientNorm(), 3));
    line.accept("x", PointText.of(outcome.result(), objective, variables));
    if (!objective.bounds().isNone()) {
      List<ActiveBound> active = outcome.result().activeBounds();
      line.accept(
          "active bounds",
          active.isEmpty()
              ? "none"
              : Words.some(
                  active.stream()
                      .map(
                          bound ->
                              name(bound.variable())
                                  + " "
                                  + side(bound)
                                  + ", multiplier "
                                  + Numbers.significant(bound.multiplier(), 6))));
    }
    covariance.ifPresent(found -> new ErrorSummary(found, this::name).describe(line));
    line.accept("iterations", run.iterations());
    line.accept(
        "evaluations",
        run.functionEvaluations()
            + " of f, "
            + run.gradientEvaluations()
            + " gradients, "
            + run.hessianEvaluations()
            + " Hessians, "
            + run.hessianProducts()
            + " products");
    line.accept("factorizations", run.factorizations());
    run.counters().forEach((name, count) -> line.accept(name, Parameter.format(count)));
    line.accept("seconds", Numbers.fixed(run.seconds(), 3));
    describeChecks(line);
    return lines.toString();
  }

  private void describeChecks(BiConsumer<String, Object> line) {
    Optional<Certificate> certificate = outcome.result().certificate();
    if (certify) {
      line.accept(
          "certificate",
          certificate
              .map(
                  c ->
                      c.violations() == 0
                          ? "all " + c.steps() + " steps meet (6a-d)"
                          : c.violations() + " of " + c.steps() + " steps BREAK (6a-d)")
              .orElse("the run took no trust-region step to check"));
    }
    certificate.ifPresent(
        c ->
            line.accept(
                "worst margins",
                c.worst() + "; rounding may take one to -" + Parameter.format(Margins.ALLOWANCE)));
    if (certify && !outsideProof.isEmpty()) {
      line.accept("proof", "outside the proof: " + String.join("; ", outsideProof));
    }
    if (certify) {
      line.accept(
          "theory",
          theory
              .map(TheoryCheck::toString)
              .orElse(
                  "not checked: Lemma 2 and Theorem 1 need cat with its own parts, a numeric"
                      + " tolerance, and a problem that declares L and a lower bound"));
    }
  }

  private String name(int variable) {
    return variables.isEmpty() ? "x" + (variable + 1) : variables.get(variable);
  }

  private static String side(ActiveBound bound) {
    return bound.isUpper() ? "upper" : "lower";
  }
}

package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.report.Convergence;
import io.catopt.experiments.internal.report.Profiles;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Trace;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The report on a comparison. */
public final class BenchReport {
  /** Beyond this many convergence plots, only their numbers and pgfplots sources are written. */
  private static final int MOST_DRAWN = 200;

  private final Comparison comparison;
  private final Map<String, String> shown;
  private final Set<String> ids = new HashSet<>();

  private BenchReport(Comparison comparison) {
    this.comparison = comparison;
    this.shown = comparison.shown();
  }

  /** Returns the sections that have something to show. */
  public static List<Section> sections(Comparison comparison) {
    BenchReport report = new BenchReport(comparison);
    List<String> findings = new ArrayList<>();
    List<Section.Block> sweeps = new ArrayList<>();
    List<Section.Block> sweepDetails = new ArrayList<>();
    List<Sweep> analyses = Sweep.all(comparison);
    for (Sweep sweep : analyses) {
      SweepSection section = new SweepSection(sweep, comparison.grids().indexOf(sweep.grid) + 1);
      findings.add(section.finding().strip());
      section.addTo(sweeps, sweepDetails);
    }
    findings.addAll(Finding.of(comparison, analyses));
    List<AblationSection> ablations = AblationSection.all(comparison);
    ablations.forEach(ablation -> findings.add(ablation.finding()));
    List<Section.Block> profiles = report.profiles();
    // A sweep or an ablation has figures of its own.
    boolean leadsWithProfile = !profiles.isEmpty() && sweeps.isEmpty() && ablations.isEmpty();
    // With one solver, a performance profile is a flat line.
    Optional<Section.Block> mainFigure =
        leadsWithProfile
            ? Optional.of(profiles.remove(comparison.solvers.size() > 1 ? 0 : 1))
            : Optional.empty();
    return Stream.of(
            report.opening(findings, mainFigure),
            new Section("Sweeps", sweeps),
            new Section(
                "Ablation",
                ablations.stream().flatMap(ablation -> ablation.blocks().stream()).toList()),
            VariationSection.of(comparison),
            CertificateSection.of(comparison),
            new Section("More on the sweeps", true, sweepDetails),
            new Section(
                "Pairs",
                true,
                Stream.concat(PairsTable.of(comparison).stream(), report.pairs().stream())
                    .toList()),
            new Section("Profiles", true, profiles),
            SummarySection.details(comparison),
            ProblemsSection.of(comparison, report.shown),
            new Section("Convergence", true, report.convergence()),
            new Section("Settings", true, report.settings()))
        .filter(section -> !section.blocks().isEmpty())
        .toList();
  }

  private Section opening(List<String> findings, Optional<Section.Block> mainFigure) {
    List<Section.Block> blocks = new ArrayList<>();
    findings.forEach(text -> blocks.add(new Section.Paragraph(text)));
    comparison.remarks().forEach(remark -> blocks.add(new Section.Notice(remark)));
    blocks.add(new Section.Paragraph(SummarySection.criterion(comparison)));
    mainFigure.ifPresent(blocks::add);
    if (!comparison.isCrowded()) {
      blocks.add(SummarySection.overview(comparison));
    }
    return new Section("Finding", blocks);
  }

  private String over() {
    return ", over " + comparison.scope() + ".";
  }

  /** Returns a name for files that no other figure has, in any letter case. */
  private String id(String kind, String name) {
    String stem = (kind + "-" + Words.fileName(name)).replaceFirst("-$", "");
    String id = stem;
    for (int k = 2; !ids.add(id.toLowerCase(Locale.ROOT)); k++) {
      id = stem + "_" + k;
    }
    return id;
  }

  private List<Section.Block> profiles() {
    List<Section.Block> blocks = new ArrayList<>();
    int[] dimensions =
        comparison.common.stream()
            .mapToInt(comparison.rows::dimension)
            .map(n -> Math.max(n, 0))
            .toArray();
    for (Cost cost : comparison.costs) {
      Map<String, List<RunRecord>> runs = new LinkedHashMap<>();
      shown.forEach(
          (solver, name) ->
              runs.put(name, comparison.pays(solver, cost) ? comparison.runs(solver) : List.of()));
      List<String> idle =
          runs.keySet().stream().filter(name -> requireNonNull(runs.get(name)).isEmpty()).toList();
      if (idle.size() < runs.size()) {
        String rest =
            cost.label()
                + over()
                + comparison.shownRemark()
                + comparison
                    .objection(cost, shown.keySet())
                    .map(why -> " Read it with care: " + why + ".")
                    .orElse("")
                + (idle.isEmpty()
                    ? ""
                    : " Left out, having none: " + Words.some(idle.stream()) + ".");
        blocks.add(
            new Section.Figure(
                "profile-" + cost.column(),
                "Dolan–Moré performance profile of " + rest,
                () ->
                    Profiles.performance(
                        runs,
                        comparison.solvers.stream()
                            .filter(solver -> comparison.pays(solver, cost))
                            .map(comparison::runs)
                            .toList(),
                        cost)));
        blocks.add(
            new Section.Figure(
                "solved-" + cost.column(),
                "Fraction solved against " + rest,
                () -> Profiles.fractionSolved(runs, cost)));
        blocks.add(
            new Section.Figure(
                "data-" + cost.column(),
                "Moré–Wild data profile of " + rest,
                () -> Profiles.data(runs, cost, dimensions)));
      }
    }
    return blocks;
  }

  private List<Section.Block> pairs() {
    String reference = comparison.reference();
    if (comparison.costs.isEmpty() || !comparison.pays(reference, comparison.costs.get(0))) {
      return List.of();
    }
    Cost cost = comparison.costs.get(0);
    List<Section.Block> blocks = new ArrayList<>();
    shown.forEach(
        (solver, name) -> {
          if (!solver.equals(reference)
              && comparison.pays(solver, cost)
              && comparison.objection(cost, List.of(solver, reference)).isEmpty()) {
            Map<String, List<RunRecord>> pair = new LinkedHashMap<>();
            pair.put(name, comparison.runs(solver));
            pair.put(requireNonNull(shown.get(reference)), comparison.runs(reference));
            blocks.add(
                new Section.Figure(
                    id("log-ratio", name),
                    "Log-ratio profile: the "
                        + cost.label()
                        + " of "
                        + comparison.names.full(solver)
                        + " against those of "
                        + comparison.names.full(reference)
                        + over(),
                    () -> Profiles.logRatio(pair, cost)));
          }
        });
    return blocks;
  }

  private List<Section.Block> convergence() {
    List<Section.Block> blocks = new ArrayList<>();
    double tolerance = comparison.tolerance.isAuto() ? 0 : comparison.tolerance.bound();
    for (String problem : comparison.rows.problems()) {
      Map<String, List<Trace.Point>> traces = new LinkedHashMap<>();
      shown.forEach(
          (solver, name) ->
              traces.put(
                  name,
                  comparison.rows.get(problem, solver).map(RunRecord::trace).orElse(List.of())));
      List<String> untraced =
          traces.keySet().stream()
              .filter(name -> requireNonNull(traces.get(name)).isEmpty())
              .toList();
      if (untraced.size() < traces.size()) {
        blocks.add(
            new Section.Figure(
                id("convergence", problem),
                problem
                    + ": gradient norm against iterations."
                    + (untraced.isEmpty()
                        ? ""
                        : " No trace: " + Words.some(untraced.stream()) + "."),
                blocks.size() < MOST_DRAWN,
                () -> Convergence.of(problem, traces, tolerance)));
      }
    }
    if (blocks.size() > MOST_DRAWN) {
      blocks.add(
          0,
          new Section.Paragraph(
              "The first "
                  + MOST_DRAWN
                  + " of "
                  + blocks.size()
                  + " problems are drawn. The folder figures has the rest as CSV and pgfplots, and"
                  + " --problem draws any."));
    }
    return blocks;
  }

  private List<Section.Block> settings() {
    List<Section.Block> blocks = new ArrayList<>();
    Map<String, String> skipped = new LinkedHashMap<>();
    for (Manifest manifest : comparison.rows.manifests()) {
      skipped.putAll(manifest.skipped());
      blocks.add(
          new Section.Paragraph(
              "Run with "
                  + listed(manifest.limits().flags(), " ")
                  + ". experiment.json has every setting and checksum."));
      manifest
          .provenance()
          .forEach(facts -> blocks.add(new Section.Paragraph(listed(facts, ": "))));
    }
    if (!skipped.isEmpty()) {
      blocks.add(
          new Section.Grid(
              "skipped",
              "Skipped.",
              2,
              List.of("What", "Why"),
              skipped.entrySet().stream()
                  .map(entry -> List.of(entry.getKey(), entry.getValue()))
                  .toList()));
    }
    return blocks;
  }

  private static String listed(Map<String, String> facts, String between) {
    return facts.entrySet().stream()
        .map(fact -> fact.getKey() + between + fact.getValue())
        .collect(joining("; "));
  }
}

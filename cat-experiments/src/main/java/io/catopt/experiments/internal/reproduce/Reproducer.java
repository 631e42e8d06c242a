package io.catopt.experiments.internal.reproduce;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.UnavailableException;
import io.catopt.experiments.internal.bench.Revision;
import io.catopt.experiments.internal.bench.Workbench;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.plan.Experiment;
import io.catopt.experiments.internal.plan.Plan;
import io.catopt.experiments.internal.report.ReportFiles;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.store.Freshness;
import io.catopt.experiments.internal.store.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Runs the chosen experiments, and writes one page on all that the folder holds.
 *
 * @param names the chosen ones, or none for the usual ones
 * @param limits gives the limits to run under, from an experiment's own
 */
public record Reproducer(
    Terminal terminal,
    List<Reproduction> available,
    List<String> names,
    Optional<Path> data,
    Path out,
    UnaryOperator<Limits> limits,
    Revision revision) {
  /** An experiment's line at the top of the page, and its section. */
  private record Outcome(String verdict, Section section) {}

  /** Runs them. */
  public void run(Workbench workbench, Library library) {
    List<String> known = available.stream().map(Reproduction::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw Names.unknown("experiment", name, known);
      }
    }

    Map<Reproduction, Plan> plans = new LinkedHashMap<>();
    List<String> withoutFiles = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Reproduction reproduction : available) {
      Experiment experiment = reproduction.experiment(data);
      if (experiment.problems().stream().allMatch(problem -> library.isAbsent(problem.spec()))) {
        if (isChosen(reproduction)) {
          withoutFiles.add(reproduction.name());
        }
      } else if (isChosen(reproduction) || Results.existIn(folder(reproduction))) {
        plan(reproduction, experiment, workbench, leftOut)
            .ifPresent(plan -> plans.put(reproduction, plan));
      }
    }
    leftOut.addAll(0, withoutFiles(withoutFiles, library));
    if (plans.keySet().stream().noneMatch(this::isChosen)) {
      throw new InputException(String.join(" ", leftOut));
    }
    leftOut.forEach(terminal.err()::println);
    runAll(plans, workbench, leftOut);
  }

  /** Writes the report before each slow experiment too, so that there is something to read. */
  private void runAll(Map<Reproduction, Plan> plans, Workbench workbench, List<String> leftOut) {
    Map<Reproduction, Outcome> finished = new HashMap<>();
    List<Reproduction> waiting = new ArrayList<>(plans.keySet());
    waiting.sort(
        Comparator.comparing(reproduction -> isChosen(reproduction) && reproduction.isSlow()));
    while (!waiting.isEmpty()) {
      Reproduction next = waiting.get(0);
      if (isChosen(next) && next.isSlow() && !finished.isEmpty()) {
        String unfinished =
            "Not finished yet: "
                + waiting.stream().map(Reproduction::name).collect(joining(", "))
                + ". Reload this page later, or repeat the command if it was stopped.";
        terminal
            .err()
            .println(
                "The report so far: "
                    + write(
                        finished, Stream.concat(leftOut.stream(), Stream.of(unfinished)).toList()));
      }
      Plan plan = requireNonNull(plans.get(waiting.remove(0)));
      // What an earlier command left in the folder stays in the report.
      (isChosen(next)
              ? Optional.of(workbench.run(plan, folder(next), out, revision, next.name()))
              : workbench.finished(plan, folder(next)))
          .ifPresent(results -> finished.put(next, outcome(next, plan, results)));
    }
    available.stream()
        .flatMap(reproduction -> Stream.ofNullable(finished.get(reproduction)))
        .forEach(outcome -> terminal.out().println(outcome.verdict));
    terminal.out().println("Report: " + write(finished, leftOut));
  }

  private Path write(Map<Reproduction, Outcome> finished, List<String> absent) {
    List<Outcome> outcomes =
        available.stream()
            .flatMap(reproduction -> Stream.ofNullable(finished.get(reproduction)))
            .toList();
    List<Section.Block> opening = new ArrayList<>();
    outcomes.forEach(outcome -> opening.add(new Section.Paragraph(outcome.verdict)));
    absent.forEach(reason -> opening.add(new Section.Notice("Not run. " + reason)));
    return ReportFiles.write(
        out,
        "The CAT paper, reproduced",
        Stream.concat(
                Stream.of(new Section("Verdict", opening)), outcomes.stream().map(Outcome::section))
            .toList(),
        terminal.err());
  }

  private boolean isChosen(Reproduction reproduction) {
    return names.isEmpty() ? reproduction.isUsual() : names.contains(reproduction.name());
  }

  private Path folder(Reproduction reproduction) {
    return out.resolve(reproduction.name());
  }

  /** Returns an experiment's plan if this machine has what it needs, and else adds the reason. */
  private Optional<Plan> plan(
      Reproduction reproduction, Experiment experiment, Workbench workbench, List<String> leftOut) {
    try {

      Plan plan =
          workbench.plan(experiment.under(limits.apply(experiment.limits())), folder(reproduction));
      return Optional.of(
          isChosen(reproduction)
              ? workbench.check(plan, folder(reproduction), out, revision)
              : plan);
    } catch (UnavailableException e) {
      leftOut.add(
          "The experiment " + reproduction.name() + " was left out. " + e.getMessage() + ".");
      return Optional.empty();
    }
  }

  private Outcome outcome(Reproduction reproduction, Plan plan, Results results) {
    List<RunRecord> rows = results.of(plan.manifest());
    Section section = reproduction.section(plan.manifest().limits(), rows);
    Freshness freshness = new Freshness(results.manifest(), folder(reproduction));
    List<Section.Block> blocks = new ArrayList<>();
    Freshness.describe(rows, row -> freshness.of(row).reason())
        .forEach(line -> blocks.add(new Section.Notice("Stale: " + line + ".")));
    String verdict =
        section.title()
            + (blocks.isEmpty() ? ": " : ", from stale rows: ")
            + reproduction.verdict(plan.manifest().limits(), rows);
    blocks.addAll(section.blocks());
    return new Outcome(verdict, new Section(section.title(), blocks));
  }

  private List<String> withoutFiles(List<String> experiments, Library library) {
    if (experiments.isEmpty()) {
      return List.of();
    }
    String advice =
        "No SIF file was found for "
            + String.join(" and ", experiments)
            + ". "
            + library.sifAdvice();
    if (!names.isEmpty()) {
      throw new InputException(advice);
    }
    return List.of(advice);
  }
}

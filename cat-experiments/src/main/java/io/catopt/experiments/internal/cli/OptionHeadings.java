package io.catopt.experiments.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lists the options of {@code bench} under headings. Picocli's own groups cannot hold the options
 * that it shares with other commands.
 */
public final class OptionHeadings implements IHelpSectionRenderer {
  private static final List<Map.Entry<String, String>> HEADINGS =
      List.of(
          Map.entry("What to run", "suite problem solver ignore-bounds sif-dir plugins"),
          Map.entry("What to vary", "sweep sample race ablate vary starts"),
          Map.entry("When a run stops", "tol max-iter time-limit patience"),
          Map.entry("Where it runs", "jobs threads shard master"),
          Map.entry("What is kept", "out traces certify min-time rerun-limit no-report"),
          Map.entry("Rows that the folder already has", "redo keep-stale any-version"));

  @Override
  public String render(Help help) {
    List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> heading : HEADINGS) {
      List<OptionSpec> own =
          Stream.of(heading.getValue().split(" ", -1)).map(help.commandSpec()::findOption).toList();
      rest.removeAll(own);
      text.append(String.format("%n%s:%n", heading.getKey()))
          .append(help.optionListExcludingGroups(own));
    }
    return text.append(String.format("%n")).append(help.optionListExcludingGroups(rest)).toString();
  }
}

package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import java.util.List;

/** Provides {@code pose-graph}. Public only for {@link java.util.ServiceLoader}. */
public final class PoseGraphProvider extends Application {
  private static final Parameter<String> DATA =
      Tables.data("a g2o file in two or three dimensions");
  private static final Parameter<Integer> POSES =
      Parameter.integer(
          "poses", 200, Range.atLeast(2).atMost(1_000_000), "poses of the synthetic graph");

  /** Declares it. */
  public PoseGraphProvider() {
    super(
        "pose-graph",
        "Poses from measurements of one from another, as in mapping",
        List.of(DATA, POSES, Tables.SEED),
        PoseGraphProvider::problem);
  }

  private static Problem problem(Settings settings) {
    if (!settings.has(DATA)) {
      return PoseGraph.synthetic(settings.get(POSES), settings.get(Tables.SEED))
          .problem("synthetic data");
    }
    PoseGraph graph = G2oFile.read(TextFile.path(settings.get(DATA)));
    return graph.problem(
        "%s poses, %s edges".formatted(graph.poses().size(), graph.edges().size()));
  }
}

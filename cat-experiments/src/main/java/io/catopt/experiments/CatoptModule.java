package io.catopt.experiments;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.reproduce.CompletionReproduction;
import io.catopt.experiments.internal.reproduce.CutestReproduction;
import io.catopt.experiments.internal.reproduce.HardReproduction;
import io.catopt.experiments.internal.reproduce.LinearSystemReproduction;
import io.catopt.experiments.internal.reproduce.Reproduction;
import io.catopt.experiments.internal.reproduce.RevisionReproduction;
import io.catopt.experiments.internal.reproduce.ScalingReproduction;
import io.catopt.experiments.internal.reproduce.ThetaReproduction;
import io.catopt.experiments.internal.worker.Cluster;
import java.util.List;
import java.util.Optional;

/** What the commands are wired to. Everything else is bound by its {@code @Inject} constructor. */
final class CatoptModule extends AbstractModule {
  private final Terminal terminal;

  private final Optional<Cluster> cluster;

  CatoptModule(Terminal terminal, Optional<Cluster> cluster) {
    this.cluster = cluster;
    this.terminal = terminal;
  }

  @Override
  protected void configure() {
    bind(Terminal.class).toInstance(terminal);
  }

  @Provides
  List<Reproduction> reproductions(
      HardReproduction hard,
      LinearSystemReproduction systems,
      CompletionReproduction completion,
      CutestReproduction cutest,
      ThetaReproduction theta,
      ScalingReproduction scaling,
      RevisionReproduction revision) {
    return List.of(hard, systems, completion, cutest, theta, scaling, revision);
  }

  @Provides
  Optional<Cluster> cluster() {
    return cluster;
  }
}

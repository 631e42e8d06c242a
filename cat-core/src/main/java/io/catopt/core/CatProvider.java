package io.catopt.core;

import io.catopt.api.Solver;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import java.util.List;
import java.util.ServiceLoader;

/** Provides {@code cat}. Public only for {@link ServiceLoader}. */
public final class CatProvider implements SolverProvider {
  @Override
  public String name() {
    return "cat";
  }

  @Override
  public String description() {
    return "Consistently adaptive trust region, Algorithm 1 of Hamad and Hinder (2022)";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        Cat.INITIAL_RADIUS,
        Cat.THETA,
        Cat.BETA,
        Cat.OMEGA,
        Cat.GAMMA1,
        Cat.GAMMA2,
        Cat.GAMMA3,
        Parameter.SUBPROBLEM);
  }

  @Override
  public Solver create(Settings settings) {
    return Cat.builder()
        .initialRadius(settings.get(Cat.INITIAL_RADIUS))
        .theta(settings.get(Cat.THETA))
        .beta(settings.get(Cat.BETA))
        .omega(settings.get(Cat.OMEGA))
        .gamma1(settings.get(Cat.GAMMA1))
        .gamma2(settings.get(Cat.GAMMA2))
        .gamma3(settings.get(Cat.GAMMA3))
        .subproblemSolver(settings.subproblemSolver())
        .build();
  }
}

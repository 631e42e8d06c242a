package io.catopt.core;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.part.Site;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import java.util.List;

/**
 * Hamad and Hinder's revision of CAT as their own code runs it. Unlike {@link Cat2}, it is fixed.
 */
final class Cat2024 implements Solver {
  private static final double RADIUS_FACTOR = 10;
  private static final int POWER_STEPS = 20;

  private static final Parameter<Double> FIRST_RADIUS =
      Parameter.real("r1", 0, Range.atLeast(0), "the first radius; 0 means 10 |g|/|H|");

  private final Method method;

  private Cat2024(Settings settings) {
    double given = settings.get(FIRST_RADIUS);
    double gamma1 = settings.get(CatParameters.LOOSE_GAMMA1);
    Settings whole = settings.with(CatParameters.GAMMA3, settings.get(CatParameters.HALF_GAMMA3));
    method =
        Method.of(
            whole,
            given > 0 ? start -> given : Cat2024::firstRadius,
            Residual.LEAST,
            gamma1,
            gamma1,
            false,
            false,
            false);
    method.requireRevisedInequalities();
  }

  /** ‖H‖ is taken as the size of Rayleigh's quotient after some steps of the power method. */
  private static double firstRadius(Site start) {
    double[] vector = Vectors.genericUnit(start.gradient().length);
    double[] product = new double[vector.length];
    double quotient = 0;
    for (int k = 0; k < POWER_STEPS; k++) {
      start.hessian().multiply(vector, product);
      quotient = Math.abs(Vectors.dot(vector, product));
      if (Vectors.norm(product) < Double.MIN_NORMAL) {
        break;
      }
      Vectors.setScaled(vector, 1 / Vectors.norm(product), product);
    }
    double radius = RADIUS_FACTOR * start.gradientNorm() / quotient;
    return radius > 0 && Double.isFinite(radius) ? radius : 1;
  }

  @Override
  public List<String> outsideProof() {
    return method.outsideRevisedProof();
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    if (!objective.bounds().isNone()) {
      throw new InputException(
          "the problem has bounds, and the authors' method takes none; cat2 does");
    }
    return method.minimize(objective, start, options);
  }

  /** Provides {@code cat-2024}. */
  public static final class Named extends Declared<Solver> implements SolverProvider {
    public Named() {
      super(
          "cat-2024",
          "Hamad and Hinder's revision of CAT (2024), as their code runs it",
          List.of(
              FIRST_RADIUS,
              CatParameters.THETA,
              CatParameters.BETA,
              CatParameters.OMEGA1,
              CatParameters.OMEGA2,
              CatParameters.LOOSE_GAMMA1,
              CatParameters.GAMMA2,
              CatParameters.HALF_GAMMA3,
              CatParameters.XI,
              Parameter.part(Kind.RATIO, new Ratios.OfCat2024()),
              Parameter.part(Kind.RADIUS, new Radii.OfCat2024()),
              Parameter.part(Kind.ACCEPTANCE, new Acceptances.OfCat2024()),
              Parameter.part(Kind.SCALING, new Scalings.Off()),
              Parameter.part(Kind.IMPROVEMENT, new Improvements.None()),
              Parameter.HESSIAN,
              Parameter.SUBPROBLEM.withDefault("hamad-hinder"),
              CatParameters.UNCERTIFIED),
          Cat2024::new);
    }
  }
}

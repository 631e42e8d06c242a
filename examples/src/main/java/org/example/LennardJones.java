package org.example;

import io.catopt.api.Problem;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.Random;

/** The energy of a cluster of atoms. Only f is written; its derivatives are automatic. */
public final class LennardJones extends Declared<Problem> implements ProblemProvider {
  private static final Parameter<Integer> ATOMS =
      Parameter.integer("atoms", 13, Range.atLeast(2).atMost(1000), "number of atoms");
  private static final Parameter<Integer> SEED =
      Parameter.integer("seed", 1, Range.atLeast(0), "seed of the starting positions");

  /** Creates the provider. */
  public LennardJones() {
    super("lennard-jones", "A cluster of atoms", List.of(ATOMS, SEED), LennardJones::problem);
  }

  private static Problem problem(Settings settings) {
    int atoms = settings.get(ATOMS);
    double[] start =
        new Random(settings.get(SEED)).doubles(3L * atoms, 0, Math.cbrt(atoms)).toArray();
    return Autodiff.problem(start, x -> Real.sum(atoms, i -> Real.sum(i, j -> pair(x, i, j))));
  }

  private static Real pair(Real[] x, int i, int j) {
    Real attraction = Real.sum(3, k -> x[3 * i + k].minus(x[3 * j + k]).square()).pow(-3);
    return attraction.square().minus(attraction).times(4);
  }
}

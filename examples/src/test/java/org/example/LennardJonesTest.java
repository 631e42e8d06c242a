package org.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import org.junit.jupiter.api.Test;

class LennardJonesTest {
  @Test
  void fourAtomsFormATetrahedron() {
    Catalog catalog = Catalog.load();
    Problem problem = catalog.problems().create("lennard-jones:atoms=4");
    Solver solver = catalog.solvers().create("gradient-radius:subproblem=spectral");
    Result result = solver.minimize(problem, Options.defaults());
    assertThat(result.value()).isCloseTo(-6, within(1e-9));
  }
}

package io.catopt.baselines;

import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.BoundsContract;
import net.jqwik.api.Group;
import org.junit.jupiter.api.Nested;

class BoundedBaselinesTest {
  @Group
  @Nested
  class Newton extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("newton-tr");
    }
  }

  @Group
  @Nested
  class QuasiNewton extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("lbfgs");
    }
  }

  @Group
  @Nested
  class Gradient extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("gradient-descent");
    }
  }
}

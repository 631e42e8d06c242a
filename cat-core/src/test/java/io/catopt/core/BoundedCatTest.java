package io.catopt.core;

import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.BoundsContract;
import net.jqwik.api.Group;
import org.junit.jupiter.api.Nested;

class BoundedCatTest {
  @Group
  @Nested
  class Paper extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("cat");
    }
  }

  @Group
  @Nested
  class PaperWithBisection extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("cat:subproblem=bisection");
    }
  }

  @Group
  @Nested
  class Revised extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("cat2");
    }
  }

  @Group
  @Nested
  class RevisedWithLanczos extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("cat2:subproblem=lanczos");
    }
  }

  @Group
  @Nested
  class RevisedWithSteihaug extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("cat2:subproblem=steihaug,allow-uncertified=true");
    }
  }

  @Group
  @Nested
  class RevisedAndScaled extends BoundsContract {
    @Override
    protected Solver solver() {
      return Catalog.load().solvers().create("cat2:scaling=curvature");
    }
  }
}

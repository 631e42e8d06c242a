package io.catopt.subproblem;

import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.subproblem.internal.direct.Deferred;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.testkit.SubproblemSolverContract;

class SparseMoreSorensenTest extends SubproblemSolverContract {
  /** Small matrices would otherwise be factored densely. */
  @Override
  protected SubproblemSolver solver() {
    return (n, meter) ->
        new Deferred(
            first ->
                SubproblemSolvers.moreSorensen(
                        first.sparse().isPresent() ? Storage.SPARSE : Storage.DENSE)
                    .open(n, meter));
  }
}

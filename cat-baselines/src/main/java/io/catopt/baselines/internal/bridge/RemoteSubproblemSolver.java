package io.catopt.baselines.internal.bridge;

import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.SubproblemSolver.Session;
import io.catopt.api.subproblem.WorkMeter;
import java.util.Arrays;
import java.util.function.Supplier;

/** A subproblem solver in another process. It asks for the Hessian in the form that it needs. */
record RemoteSubproblemSolver(Supplier<Remote> remotes, boolean certifies)
    implements SubproblemSolver {
  @Override
  public Session open(int dimension, WorkMeter meter) {
    Remote remote = remotes.get();
    return subproblem -> {
      Accuracy accuracy = subproblem.accuracy();
      double[] head = {
        subproblem.radius(), accuracy.residual(), accuracy.gamma2(), accuracy.gamma3()
      };
      Message reply =
          remote.call(
              "apply",
              Message.joining(head, subproblem.gradient()),
              (what, given) -> Matrices.answer(what, subproblem.hessian(), given.numbers()),
              meter);
      if (reply.numbers().length == 0) {
        throw new SubproblemException("the subproblem solver returned no step");
      }
      double[] direction = Arrays.copyOf(reply.exactly(dimension + 1L), dimension);
      return new Step(direction, reply.numbers()[dimension], subproblem.model(direction));
    };
  }
}

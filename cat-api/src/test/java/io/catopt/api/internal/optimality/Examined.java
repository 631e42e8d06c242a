package io.catopt.api.internal.optimality;

import io.catopt.api.Bounds;
import io.catopt.api.HessianModel;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.internal.evaluation.GuardedObjective;
import io.catopt.api.internal.evaluation.ModelHessians;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Noise;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.Tally;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A point of a function, with no run around it. */
record Examined(Neighbourhood around, Noise noise) {
  static Examined at(Objective given, double... x) {
    Objective objective = Bounds.none().applyTo(given);
    Tally tally = new Tally(objective, Options.defaults(), System.nanoTime());
    GuardedObjective guarded =
        new GuardedObjective(objective, tally, List.of("a", "b", "c").subList(0, x.length));
    Point point = new Point(x);
    point.value = guarded.valueAndGradient(point);
    Neighbourhood around = new Neighbourhood(point, guarded, tally);
    return new Examined(around, new Noise(around));
  }

  static Objective curve(DoubleUnaryOperator f) {
    return Objectives.of(1, x -> f.applyAsDouble(x[0]));
  }

  /** Judges the point as the end of a run from this start. */
  OptimalityTest.Finding judge(double... start) {
    Approach approach = new Approach(start, around.valueAt(start) - around.centre().value);
    ModelHessians hessians =
        new ModelHessians(around.centre(), around.objective(), HessianModel.EXACT);
    try (NewtonModels models = new NewtonModels(hessians, around)) {
      return new OptimalityTest(around, noise, models.atCurrentPoint(approach, noise.level()))
          .judge();
    }
  }

  Ray ray(double... direction) {
    return new Ray(new Course(around, null, direction), noise, 0);
  }
}

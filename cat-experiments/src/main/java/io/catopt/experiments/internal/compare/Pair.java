package io.catopt.experiments.internal.compare;

import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;

/** One solver against another, problem by problem. */
record Pair(
    String solver,
    String other,
    long wins,
    long ties,
    long losses,
    Estimate whereBothSolve,
    int bothSolve,
    Estimate ratio,
    double p) {
  /** Times that are closer than this share are a tie. */
  private static final double SAME_TIME = 0.1;

  static Pair of(Comparison comparison, String solver, String other, Cost cost) {
    double[] differences =
        MathArrays.ebeSubtract(comparison.logs(solver, cost), comparison.logs(other, cost));
    double tie = cost.isTime() ? Math.log1p(SAME_TIME) : 1e-12;
    ToDoubleBiFunction<String, String> ifSolved =
        (problem, own) ->
            Math.log(cost.charged(comparison.rows.get(problem, own).orElseThrow(), Double.NaN));
    double[] both =
        DoubleStream.of(
                comparison.shared.meanOf(
                    problem ->
                        ifSolved.applyAsDouble(problem, solver)
                            - ifSolved.applyAsDouble(problem, other)))
            .filter(Double::isFinite)
            .toArray();
    return new Pair(
        solver,
        other,
        DoubleStream.of(differences).filter(log -> log < -tie).count(),
        DoubleStream.of(differences).filter(log -> Math.abs(log) <= tie).count(),
        DoubleStream.of(differences).filter(log -> log > tie).count(),
        Estimate.ofLogarithms(both),
        both.length,
        Estimate.ofLogarithms(differences),
        comparison.p(solver, other, cost));
  }

  /** Returns the wins, ties and losses, as in 12–3–5. */
  String score() {
    return wins + "–" + ties + "–" + losses;
  }

  /** Returns its figures as a sentence. */
  String describe() {
    return "It wins on "
        + Words.count(wins, "problem")
        + ", ties on "
        + ties
        + " and loses on "
        + losses
        + (bothSolve == 0
            ? "."
            : "; on the "
                + bothSolve
                + " that both solve, the ratio is "
                + whereBothSolve.format(2)
                + ".");
  }
}

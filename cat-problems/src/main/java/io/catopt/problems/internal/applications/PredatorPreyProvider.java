package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.internal.text.NumericTable;
import io.catopt.problems.internal.text.Table;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Provides {@code predator-prey}: four rates and two initial values of the Lotka–Volterra
 * equations, from counts at every 0.2 units of time. Public only for {@link
 * java.util.ServiceLoader} and the benchmarks.
 */
public final class PredatorPreyProvider extends Application {
  private static final Parameter<String> DATA = Tables.data("a table of prey and predators");

  private static final double STEP = 0.02;
  private static final int STEPS_A_ROW = 10;

  /** Each row records about 900 operations. */
  private static final int MOST_ROWS = 5_000;

  /** Declares it. */
  public PredatorPreyProvider() {
    super(
        "predator-prey",
        "Rates of the Lotka-Volterra equations, through Runge-Kutta steps",
        List.of(DATA, Tables.SEED),
        PredatorPreyProvider::problem);
  }

  private static Problem problem(Settings settings) {
    double[][] seen =
        settings.has(DATA)
            ? read(Table.read(TextFile.path(settings.get(DATA))))
            : synthetic(settings.get(Tables.SEED));
    return Tables.noted(
        problem(seen), settings.has(DATA) ? seen.length + " rows" : "synthetic data");
  }

  /** Returns the fit to these counts of prey and predators. */
  public static Problem problem(double[][] seen) {
    return Autodiff.problem(new double[] {0.7, 0.04, 0.7, 0.03, 30, 4}, p -> misfit(p, seen));
  }

  private static double[][] read(Table table) {
    NumericTable block = NumericTable.find(table);
    double[][] rows = block.complete(block.from(), block.end());
    if (rows[0].length != 2 || rows.length > MOST_ROWS) {
      throw table.error(
          "it has %s columns and %s rows, but needs one for prey, one for predators, and at most %s rows"
              .formatted(rows[0].length, rows.length, MOST_ROWS));
    }
    boolean predatorsFirst =
        table.rows().subList(0, table.rows().size() - rows.length).stream()
            .anyMatch(PredatorPreyProvider::namesPredatorsFirst);
    return predatorsFirst
        ? Stream.of(rows).map(row -> new double[] {row[1], row[0]}).toArray(double[][]::new)
        : rows;
  }

  private static boolean namesPredatorsFirst(Table.Row header) {
    int predators = header.find(cell -> cell.toLowerCase(Locale.ROOT).startsWith("pred"));
    return predators >= 0
        && predators < header.find(cell -> cell.toLowerCase(Locale.ROOT).startsWith("prey"));
  }

  /** The data come from small Euler steps, apart from the method that fits them. */
  private static double[][] synthetic(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[40][];
    double prey = 32;
    double predators = 5;
    int steps = 1000;
    double time = STEP * STEPS_A_ROW / steps;
    for (int row = 0; row < rows.length; row++) {
      for (int k = 0; k < steps; k++) {
        prey += time * prey * (0.6 - 0.03 * predators);
        predators += time * predators * (0.025 * prey - 0.8);
      }
      rows[row] = new double[] {prey + random.nextGaussian(), predators + random.nextGaussian()};
    }
    return rows;
  }

  private static Real misfit(Real[] p, double[][] seen) {
    Real[] state = {p[4], p[5]};
    Real sum = Real.ZERO;
    for (double[] row : seen) {
      for (int step = 0; step < STEPS_A_ROW; step++) {
        Real[] first = rate(p, state);
        Real[] second = rate(p, moved(state, STEP / 2, first));
        Real[] third = rate(p, moved(state, STEP / 2, second));
        Real[] fourth = rate(p, moved(state, STEP, third));
        state = moved(state, STEP / 6, moved(moved(first, 1, fourth), 2, moved(second, 1, third)));
      }
      sum = sum.plus(state[0].minus(row[0]).square()).plus(state[1].minus(row[1]).square());
    }
    return sum.times(0.5);
  }

  private static Real[] rate(Real[] p, Real[] state) {
    return new Real[] {
      state[0].times(p[0].minus(p[1].times(state[1]))),
      state[1].times(p[3].times(state[0]).minus(p[2]))
    };
  }

  private static Real[] moved(Real[] state, double time, Real[] rate) {
    return new Real[] {state[0].plus(rate[0].times(time)), state[1].plus(rate[1].times(time))};
  }
}

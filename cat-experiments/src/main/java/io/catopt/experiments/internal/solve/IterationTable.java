package io.catopt.experiments.internal.solve;

import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import java.io.PrintWriter;
import java.util.Locale;

/**
 * Prints a run as it goes: the first hundred iterations, ninety of each later decade, and the last.
 */
public final class IterationTable implements IterationListener {
  private static final String LAYOUT = "%7s %17s %10s %10s %10s %10s %10s  %s%n";

  private final PrintWriter out;
  private final String heading;
  private final double[] row = new double[6];
  private long number;
  private boolean accepted;
  private boolean pending;
  private long stride = 1;

  /** Prints under this heading. */
  public IterationTable(PrintWriter out, String heading) {
    this.out = out;
    this.heading = heading;
  }

  @Override
  public boolean onIteration(Iteration iteration) {
    number = iteration.number();
    accepted = iteration.accepted();
    row[0] = iteration.value();
    row[1] = iteration.gradientNorm();
    row[2] = iteration.radius();
    row[3] = iteration.stepNorm();
    row[4] = iteration.multiplier();
    row[5] = iteration.ratio();
    pending = true;
    if (number == 0) {
      out.println(heading);
      out.printf(LAYOUT, "iter", "f", "|g|", "radius", "|d|", "delta", "ratio", "step");
    }
    if (number % stride == 0) {
      finish();
      stride *= number == 100 * stride ? 10 : 1;
    }
    return true;
  }

  /** Prints the last iteration seen, unless it has been printed. */
  public void finish() {
    if (pending) {
      out.printf(
          LAYOUT,
          number,
          cell("%.9e", row[0]),
          cell("%.2e", row[1]),
          cell("%.2e", row[2]),
          cell("%.2e", row[3]),
          cell("%.2e", row[4]),
          cell("%.3g", row[5]),
          number == 0 ? "start" : accepted ? "accepted" : "rejected");
      pending = false;
    }
  }

  private static String cell(String format, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
  }
}

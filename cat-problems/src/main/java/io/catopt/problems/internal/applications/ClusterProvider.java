package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Provides {@code cluster}. Public only for {@link java.util.ServiceLoader} and the benchmarks. */
public final class ClusterProvider extends Application {
  private static final int MOST_ATOMS = 2_000;
  private static final Parameter<String> DATA =
      Tables.data("a table with a row for each atom, or with a whole start in each row");
  private static final Parameter<Integer> ROW =
      Parameter.integer("row", 1, Range.atLeast(1), "which of the table's starts to take");
  private static final Parameter<Integer> ATOMS =
      Parameter.integer(
          "atoms", 27, Range.atLeast(2).atMost(MOST_ATOMS), "atoms of the synthetic start");

  /** A little less than the distance at which a pair has its least energy. */
  private static final double SPACING = 1.1;

  /** Declares it. */
  public ClusterProvider() {
    super(
        "cluster",
        "The energy of a Lennard-Jones cluster, which has many minima",
        List.of(DATA, ROW, ATOMS, Tables.SEED),
        ClusterProvider::problem);
  }

  private static Problem problem(Settings settings) {
    if (!settings.has(DATA)) {
      return Tables.noted(
          problem(shakenLattice(settings.get(ATOMS), settings.get(Tables.SEED))),
          "a synthetic start");
    }
    int row = settings.get(ROW);
    double[][] table =
        Tables.read(
            settings.get(DATA),
            (rows, columns) ->
                columns == 3
                    ? row == 1 && rows > 1 && rows <= MOST_ATOMS
                    : columns % 3 == 0 && columns <= 3 * MOST_ATOMS && rows >= row,
            "three coordinates for each of 2 to %s atoms, in start number %s"
                .formatted(MOST_ATOMS, row));
    double[] start =
        table[0].length == 3
            ? Stream.of(table).flatMapToDouble(DoubleStream::of).toArray()
            : table[row - 1];
    return Tables.noted(problem(start), start.length / 3 + " atoms");
  }

  /** Each atom has its three coordinates in x. */
  public static Problem problem(double[] start) {
    return Autodiff.problem(
        start, x -> Real.sum(x.length / 3, i -> Real.sum(i, j -> energy(x, i, j))));
  }

  private static Real energy(Real[] x, int i, int j) {
    Real squared = Real.sum(3, d -> x[3 * i + d].minus(x[3 * j + d]).square());
    Real attraction = Real.of(1).dividedBy(squared.times(squared).times(squared));
    return attraction.square().minus(attraction).times(4);
  }

  private static double[] shakenLattice(int atoms, long seed) {
    int side = (int) Math.ceil(Math.cbrt(atoms));
    int[] strides = {1, side, side * side};
    double[] x = Tables.normal(1, 3 * atoms, 0.05, new SplittableRandom(seed))[0];
    for (int k = 0; k < x.length; k++) {
      int site = k / 3 / strides[k % 3] % side;
      x[k] += SPACING * site;
    }
    return x;
  }
}

package io.catopt.problems.internal.applications;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Problem;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.ResidualBlock;
import io.catopt.problems.autodiff.Residuals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Poses by their numbers, and measurements of one from another.
 *
 * @param held the poses that stay at their starts, and are no variables
 */
record PoseGraph(Space space, SortedMap<Long, double[]> poses, Set<Long> held, List<Edge> edges) {
  /** The weight of the residual that keeps a quaternion's length at 1. */
  private static final double LENGTH_WEIGHT = 100;

  /**
   * A measurement.
   *
   * @param root the upper Cholesky factor of its information matrix, by rows from the diagonal on
   */
  record Edge(long from, long to, double[] measured, double[] root) {}

  /** Returns a walk on a square grid, with a measurement for each step and each return. */
  static PoseGraph synthetic(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Space plane = Space.PLANE;
    double side = Math.sqrt(count) / 3;
    List<double[]> truth = new ArrayList<>(List.of(plane.origin()));
    SortedMap<Long, double[]> poses = new TreeMap<>(Map.of(0L, plane.origin()));
    Map<List<Long>, Integer> visits = new HashMap<>();
    List<Edge> edges = new ArrayList<>();
    for (int k = 1; k < count; k++) {
      double[] pose;
      do {
        double turn = random.nextInt(-1, 3) * Math.PI / 2;
        pose = plane.compose(truth.get(k - 1), new double[] {Math.cos(turn), Math.sin(turn), turn});
      } while (Math.max(Math.abs(pose[0]), Math.abs(pose[1])) > side + 1);
      truth.add(pose);
      Edge step = measure(truth, k - 1, k, random);
      edges.add(step);
      poses.put((long) k, plane.compose(requireNonNull(poses.get(k - 1L)), step.measured));
      Integer earlier = visits.put(List.of(Math.round(pose[0]), Math.round(pose[1])), k);
      if (earlier != null) {
        edges.add(measure(truth, earlier, k, random));
      }
    }
    return new PoseGraph(plane, poses, Set.of(0L), edges);
  }

  private static Edge measure(List<double[]> truth, int from, int to, SplittableRandom random) {
    double[] deviations = {0.02, 0.02, 0.002};
    double[] measured = Space.PLANE.compose(Space.PLANE.inverse(truth.get(from)), truth.get(to));
    Arrays.setAll(measured, i -> measured[i] + deviations[i] * random.nextGaussian());
    return new Edge(
        from,
        to,
        measured,
        new double[] {1 / deviations[0], 0, 0, 1 / deviations[1], 0, 1 / deviations[2]});
  }

  Problem problem(String note) {
    Map<Long, Integer> places = new HashMap<>();
    DoubleStream.Builder start = DoubleStream.builder();
    poses.forEach(
        (number, pose) -> {
          if (!held.contains(number)) {
            places.put(number, space.size * places.size());
            DoubleStream.of(pose).forEach(start);
          }
        });
    List<Residuals> residuals = new ArrayList<>();
    for (int kind = 0; kind < 4; kind++) {
      boolean fromHeld = kind % 2 == 1;
      boolean toHeld = kind > 1;
      List<Edge> chosen =
          edges.stream()
              .filter(e -> held.contains(e.from) == fromHeld && held.contains(e.to) == toHeld)
              .toList();
      if (!chosen.isEmpty()) {
        residuals.add(measurements(chosen, fromHeld, toHeld, places));
      }
    }
    if (space == Space.SPACE) {
      residuals.add(lengths(places.size()));
    }
    double[] x = start.build().toArray();
    return Problem.of(
        Autodiff.leastSquares(x, residuals.toArray(Residuals[]::new))::objective, x, note);
  }

  /** A pose that is held follows the data. With both held the term is constant, and names x[0]. */
  private Residuals measurements(
      List<Edge> chosen, boolean fromHeld, boolean toHeld, Map<Long, Integer> places) {
    int size = space.size;
    int own = size + chosen.get(0).root.length;
    int heldCells = (fromHeld ? size : 0) + (toHeld ? size : 0);
    int variables = Math.max(1, 2 * size - heldCells);
    ResidualBlock block =
        ResidualBlock.of(
            variables,
            own + heldCells,
            (v, data) -> {
              Real[] from = fromHeld ? Arrays.copyOfRange(data, own, own + size) : v;
              Real[] ends = toHeld ? data : v;
              Real[] to = Arrays.copyOfRange(ends, ends.length - size, ends.length);
              return whitened(space.error(from, to, data), Arrays.copyOfRange(data, size, own));
            });
    int[][] indices = new int[chosen.size()][variables];
    double[][] data = new double[chosen.size()][own + heldCells];
    for (int k = 0; k < indices.length; k++) {
      Edge edge = chosen.get(k);
      System.arraycopy(edge.measured, 0, data[k], 0, size);
      System.arraycopy(edge.root, 0, data[k], size, own - size);
      int variable = 0;
      int cell = own;
      for (long pose : new long[] {edge.from, edge.to}) {
        Integer place = places.get(pose);
        for (int i = 0; i < size; i++) {
          if (place == null) {
            data[k][cell++] = requireNonNull(poses.get(pose))[i];
          } else {
            indices[k][variable++] = place + i;
          }
        }
      }
    }
    return block.over(indices, data);
  }

  private static Real[] whitened(Real[] error, Real[] root) {
    Real[] whitened = new Real[error.length];
    for (int i = 0, entry = 0; i < error.length; i++) {
      whitened[i] = Real.ZERO;
      for (int j = i; j < error.length; j++) {
        whitened[i] = whitened[i].plus(error[j].times(root[entry++]));
      }
    }
    return whitened;
  }

  private Residuals lengths(int count) {
    ResidualBlock length =
        ResidualBlock.of(4, 0, (q, none) -> new Real[] {Real.sum(4, i -> q[i].square()).minus(1)});
    int[][] indices = new int[count][];
    Arrays.setAll(
        indices, pose -> IntStream.range(0, 4).map(i -> space.size * pose + 3 + i).toArray());
    return length
        .over(indices, new double[count][0])
        .withWeights(DoubleStream.generate(() -> LENGTH_WEIGHT).limit(count).toArray());
  }
}

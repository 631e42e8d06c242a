package io.catopt.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Writes a seeded g2o file for {@link CeresBenchmark}: a walk on a square grid with a cell for
 * every two poses, which closes a loop wherever it returns. The start is from odometry. The
 * arguments are the number of poses and the file.
 */
public final class GridGraph {
  private static final double SHIFT_ERROR = 0.02;
  private static final double TURN_ERROR = 0.001;
  private static final Random RANDOM = new Random(1);

  private GridGraph() {}

  private record Pose(double x, double y, double angle) {
    Pose moved(Pose by) {
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      return new Pose(x + cos * by.x - sin * by.y, y + sin * by.x + cos * by.y, angle + by.angle);
    }

    Pose measure(Pose other) {
      Pose seen = new Pose(0, 0, -angle).moved(new Pose(other.x - x, other.y - y, other.angle));
      return new Pose(
          seen.x + SHIFT_ERROR * RANDOM.nextGaussian(),
          seen.y + SHIFT_ERROR * RANDOM.nextGaussian(),
          seen.angle + TURN_ERROR * RANDOM.nextGaussian());
    }

    String text() {
      return String.format(
          Locale.ROOT, "%.6f %.6f %.6f", x, y, Math.IEEEremainder(angle, 2 * Math.PI));
    }
  }

  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[0]);
    double half = Math.sqrt(count / 2.0) / 2;
    Pose[] truth = new Pose[count];
    Pose estimate = new Pose(0, 0, 0);
    truth[0] = estimate;
    Map<List<Long>, Integer> visits = new HashMap<>();
    StringBuilder edges = new StringBuilder();
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(Path.of(args[1])))) {
      out.println("VERTEX_SE2 0 " + estimate.text());
      for (int k = 1; k < count; k++) {
        do {
          double turn = RANDOM.nextInt(3) == 0 ? RANDOM.nextInt(4) * Math.PI / 2 : 0;
          truth[k] = truth[k - 1].moved(new Pose(Math.cos(turn), Math.sin(turn), turn));
        } while (Math.max(Math.abs(truth[k].x), Math.abs(truth[k].y)) > half);
        Pose odometry = truth[k - 1].measure(truth[k]);
        estimate = estimate.moved(odometry);
        out.println("VERTEX_SE2 " + k + " " + estimate.text());
        edges.append(edge(k - 1, k, odometry));
        Integer earlier = visits.put(List.of(Math.round(truth[k].x), Math.round(truth[k].y)), k);
        if (earlier != null) {
          edges.append(edge(earlier, k, truth[earlier].measure(truth[k])));
        }
      }
      out.print(edges);
    }
  }

  private static String edge(int from, int to, Pose measured) {
    long shift = Math.round(Math.pow(SHIFT_ERROR, -2));
    long turn = Math.round(Math.pow(TURN_ERROR, -2));
    return "EDGE_SE2 %s %s %s %s 0 0 %s 0 %s\n"
        .formatted(from, to, measured.text(), shift, shift, turn);
  }
}

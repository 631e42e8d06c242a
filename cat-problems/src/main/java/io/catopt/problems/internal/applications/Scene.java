package io.catopt.problems.internal.applications;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Cameras, points and where each camera saw them, as in Bundle Adjustment in the Large (Agarwal,
 * Snavely, Seitz and Szeliski, 2010).
 *
 * @param indices for each observation, the places in x of its camera and then of its point
 * @param start each camera's rotation vector, translation, focal length and two distortions, and
 *     then the points
 */
record Scene(int[][] indices, double[][] pixels, double[] start, String note) {
  static final int CAMERA = 9;
  static final int POINT = 3;

  static Scene read(Path file) {
    List<Words> lines = Words.read(file);
    Words header = lines.get(0);
    header.requireWords(3, "the header, with the numbers of cameras, points and observations,");
    long words = lines.stream().mapToLong(line -> line.words().size()).sum() - 3;
    long cameras = header.index(0, Integer.MAX_VALUE, "the number of cameras");
    long points = header.index(1, Integer.MAX_VALUE, "the number of points");
    long count = header.index(2, Integer.MAX_VALUE, "the number of observations");
    long variables = CAMERA * cameras + POINT * points;
    if (count == 0) {
      throw header.line().error("there are no observations");
    }
    Words last = lines.get(lines.size() - 1);
    // The sizes are held against the file before anything of those sizes is allocated.
    if (count >= lines.size() || variables > words) {
      throw endsEarly(last, words, 4 * count + variables);
    }
    int[][] indices = new int[(int) count][];
    double[][] pixels = new double[indices.length][];
    for (int k = 0; k < count; k++) {
      Words line = lines.get(1 + k);
      line.requireWords(4, "an observation");
      int camera = (int) line.index(0, cameras, "the camera");
      indices[k] = places((int) cameras, camera, (int) line.index(1, points, "the point"));
      pixels[k] = line.numbers(2, 2);
    }
    double[] start = new double[(int) variables];
    int filled = 0;
    for (Words line : lines.subList(1 + indices.length, lines.size())) {
      if (filled + line.words().size() > start.length) {
        throw line.line()
            .error("the file goes on after the cameras and points that its header promises");
      }
      for (int k = 0; k < line.words().size(); k++) {
        start[filled++] = line.number(k);
      }
    }
    if (filled < start.length) {
      throw endsEarly(last, words, 4 * count + variables);
    }
    return new Scene(indices, pixels, start, "%s cameras, %s points".formatted(cameras, points));
  }

  private static RuntimeException endsEarly(Words last, long found, long promised) {
    return last.line()
        .error(
            "the file ends after %s numbers, but its header promises %s"
                .formatted(found, promised));
  }

  private static int[] places(int cameras, int camera, int point) {
    return IntStream.range(0, CAMERA + POINT)
        .map(k -> k < CAMERA ? CAMERA * camera + k : CAMERA * cameras + POINT * point + k - CAMERA)
        .toArray();
  }

  /** Returns a row of unturned cameras that all see a cloud of points, and a start beside those. */
  static Scene synthetic(int cameras, int points, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] truth = new double[CAMERA * cameras + POINT * points];
    Arrays.setAll(truth, i -> i < CAMERA * cameras ? 0 : random.nextDouble(-2, 2));
    for (int camera = 0; camera < cameras; camera++) {
      truth[CAMERA * camera + 3] = random.nextDouble(-2, 2);
      truth[CAMERA * camera + 4] = random.nextDouble(-2, 2);
      truth[CAMERA * camera + 5] = random.nextDouble(-8, -5);
      truth[CAMERA * camera + 6] = 500;
    }
    int[][] indices = new int[cameras * points][];
    double[][] pixels = new double[indices.length][2];
    for (int k = 0; k < indices.length; k++) {
      int[] v = places(cameras, k % cameras, k / cameras);
      indices[k] = v;
      double depth = truth[v[11]] + truth[v[5]];
      Arrays.setAll(
          pixels[k],
          i ->
              -truth[v[6]] * (truth[v[9 + i]] + truth[v[3 + i]]) / depth
                  + random.nextGaussian() / 2);
    }
    double[] start =
        Arrays.stream(truth).map(value -> value + 0.02 * random.nextGaussian()).toArray();
    return new Scene(indices, pixels, start, "synthetic data");
  }
}

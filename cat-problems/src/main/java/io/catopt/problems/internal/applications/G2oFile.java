package io.catopt.problems.internal.applications;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Vectors;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a pose graph in g2o's format, in the plane or in space. */
final class G2oFile {
  /** A pivot of an information matrix below this share of its diagonal entry is 0. */
  private static final double ROUNDING = 1e-12;

  private final Space space;
  private final SortedMap<Long, double[]> poses = new TreeMap<>();
  private final List<PoseGraph.Edge> edges = new ArrayList<>();

  /** The line that first names each pose in an edge, and each in a FIX record. */
  private final Map<Long, Words> measured = new LinkedHashMap<>();

  private final Map<Long, Words> fixed = new LinkedHashMap<>();

  private G2oFile(Space space) {
    this.space = space;
  }

  static PoseGraph read(Path file) {
    List<Words> lines = Words.read(file);
    boolean spatial =
        lines.stream()
            .map(line -> line.words().get(0))
            .filter(tag -> !tag.equals("FIX"))
            .limit(1)
            .anyMatch(tag -> tag.endsWith(Space.SPACE.tag));
    G2oFile reader = new G2oFile(spatial ? Space.SPACE : Space.PLANE);
    lines.forEach(reader::add);
    if (reader.edges.isEmpty()) {
      throw new InputException(file + " has no edges");
    }
    return reader.finish();
  }

  private void add(Words line) {
    String tag = line.words().get(0);
    int size = space.size;
    if (tag.equals("VERTEX_" + space.tag)) {
      line.requireWords(2 + size, tag);
      if (poses.put(pose(line, 1), checkedPose(line, 2)) != null) {
        throw line.line().error("pose " + line.words().get(1) + " has had a vertex before");
      }
    } else if (tag.equals("EDGE_" + space.tag)) {
      line.requireWords(3 + size + space.errors * (space.errors + 1) / 2, tag);
      edges.add(
          new PoseGraph.Edge(
              pose(line, 1), pose(line, 2), unit(checkedPose(line, 3)), root(line, 3 + size)));
      Stream.of(1, 2).forEach(place -> measured.putIfAbsent(pose(line, place), line));
    } else if (tag.equals("FIX") && line.words().size() > 1) {
      for (int place = 1; place < line.words().size(); place++) {
        fixed.put(pose(line, place), line);
      }
    } else {
      throw line.line()
          .error(
              "the record %s cannot be read; this graph may have VERTEX_%s, EDGE_%s and FIX with a pose"
                  .formatted(line.quoted(0), space.tag, space.tag));
    }
  }

  private static long pose(Words line, int place) {
    return line.index(place, Long.MAX_VALUE, "the number of a pose");
  }

  private double[] checkedPose(Words line, int from) {
    double[] pose = line.numbers(from, space.size);
    if (space == Space.SPACE && Vectors.norm(Arrays.copyOfRange(pose, 3, 7)) == 0) {
      throw line.line().error("the quaternion is 0");
    }
    return pose;
  }

  private double[] unit(double[] pose) {
    double[] unit = pose.clone();
    if (space == Space.SPACE) {
      double length = Vectors.norm(Arrays.copyOfRange(pose, 3, 7));
      Arrays.setAll(unit, i -> i < 3 ? pose[i] : pose[i] / length);
    }
    return unit;
  }

  /** Factors the upper triangle that starts at a word. It may be singular. */
  private double[] root(Words line, int from) {
    int n = space.errors;
    double[] entries = line.numbers(from, n * (n + 1) / 2);
    double[][] root = new double[n][n];
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, i -> entries[i * n - i * (i - 1) / 2]);
    for (int i = 0, entry = 0; i < n; i++) {
      for (int j = i; j < n; j++, entry++) {
        double rest = entries[entry];
        for (int k = 0; k < i; k++) {
          rest -= root[k][i] * root[k][j];
        }
        boolean vanishes = Math.abs(rest) <= ROUNDING * Math.sqrt(diagonal[i] * diagonal[j]);
        root[i][j] = vanishes && root[i][i] == 0 ? 0 : j == i ? Math.sqrt(rest) : rest / root[i][i];
        if (!Double.isFinite(root[i][j])) {
          throw line.line().error("the information matrix is not positive semidefinite");
        }
        entries[entry] = root[i][j];
      }
    }
    return entries;
  }

  private PoseGraph finish() {
    if (poses.isEmpty()) {
      poses.put(measured.keySet().stream().min(Long::compare).orElseThrow(), space.origin());
    }
    chainOdometry();
    Stream.concat(measured.entrySet().stream(), fixed.entrySet().stream())
        .filter(named -> !poses.containsKey(named.getKey()))
        .findFirst()
        .ifPresent(
            named -> {
              throw named
                  .getValue()
                  .line()
                  .error(
                      "pose "
                          + named.getKey()
                          + " has no vertex, and no edges lead to it from one");
            });
    Set<Long> held = fixed.isEmpty() ? Set.of(poses.firstKey()) : fixed.keySet();
    if (held.size() == poses.size()) {
      throw measured
          .values()
          .iterator()
          .next()
          .line()
          .error("every pose is held, so nothing is left to find");
    }
    return new PoseGraph(space, poses, held, edges);
  }

  /** Starts each pose without a vertex from the first edge that leads to it, or else from any. */
  private void chainOdometry() {
    Map<Long, List<PoseGraph.Edge>> touching = new HashMap<>();
    for (PoseGraph.Edge edge : edges) {
      if (poses.containsKey(edge.from())) {
        follow(edge, edge.from());
      } else {
        Stream.of(edge.from(), edge.to())
            .forEach(end -> touching.computeIfAbsent(end, key -> new ArrayList<>()).add(edge));
      }
    }
    Deque<Long> reached = new ArrayDeque<>(poses.keySet());
    while (!reached.isEmpty()) {
      long pose = reached.remove();
      for (PoseGraph.Edge edge : touching.getOrDefault(pose, List.of())) {
        if (follow(edge, pose)) {
          reached.add(edge.from() == pose ? edge.to() : edge.from());
        }
      }
    }
  }

  /** Starts the pose at an edge's other end, and returns false if it had a start. */
  private boolean follow(PoseGraph.Edge edge, long known) {
    boolean forward = edge.from() == known;
    long other = forward ? edge.to() : edge.from();
    if (poses.containsKey(other)) {
      return false;
    }
    double[] step = forward ? edge.measured() : space.inverse(edge.measured());
    poses.put(other, space.compose(unit(requireNonNull(poses.get(known))), step));
    return true;
  }
}

package io.catopt.autodiff.internal.structure;

import io.catopt.api.SparsePattern;
import io.catopt.api.internal.Team;
import io.catopt.autodiff.internal.code.Shares;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The product with S + Jᵀ D J on several threads. Each thread owns a range of the result, and makes
 * the same additions to it, in the same order, as one thread would: no digit depends on the
 * threads.
 */
final class SharedProduct {
  private final HessianParts parts;
  private final Share[] shares;
  private final int[] groupBounds;
  private final double[] weights;

  /** A range of the result, and its rows of S left of the diagonal, of the rest of S, and of Jᵀ. */
  private record Share(int from, int to, Gather left, Gather right, Gather groups) {}

  SharedProduct(HessianParts parts, int count) {
    this.parts = parts;
    SparsePattern pattern = parts.pattern;
    Rows rows = parts.jacobian.rows;
    int n = pattern.dimension();
    Gather.Lines right =
        new Gather.Lines(
            IntStream.rangeClosed(0, n).map(pattern::columnStart).toArray(),
            IntStream.range(0, pattern.entries()).map(pattern::row).toArray(),
            IntStream.range(0, pattern.entries()).toArray());
    Gather.Lines left = right.transposed(n, false);
    Gather.Lines groups =
        new Gather.Lines(
                rows.starts(), rows.columns(), IntStream.range(0, rows.columns().length).toArray())
            .transposed(n, true);
    int[] bounds =
        Shares.balanced(
            IntStream.rangeClosed(0, n)
                .map(i -> left.starts()[i] + right.starts()[i] + groups.starts()[i])
                .toArray(),
            count);
    groupBounds = Shares.balanced(rows.starts(), count);
    weights = new double[parts.curvatures.length];
    shares = new Share[count];
    Team.current()
        .forEach(
            count,
            (p, member) -> {
              int from = bounds[p];
              int to = bounds[p + 1];
              shares[p] =
                  new Share(
                      from,
                      to,
                      new Gather(left, from, to),
                      new Gather(right, from, to),
                      new Gather(groups, from, to));
            });
  }

  int count() {
    return shares.length;
  }

  /** Takes the values that the parts now have. */
  void load() {
    Team.current()
        .forEach(
            shares.length,
            (p, member) -> {
              shares[p].left.load(parts.entries);
              shares[p].right.load(parts.entries);
              shares[p].groups.load(parts.jacobian.rows.values());
            });
  }

  void multiply(double[] vector, double[] product) {
    Team team = Team.current();
    Rows rows = parts.jacobian.rows;
    team.forEach(
        shares.length,
        (p, member) -> {
          Arrays.fill(product, shares[p].from, shares[p].to, 0);
          shares[p].left.addTo(product, vector, false);
          shares[p].right.addTo(product, vector, false);
          for (int group = groupBounds[p]; group < groupBounds[p + 1]; group++) {
            weights[group] = parts.curvatures[group] * rows.dot(group, vector);
          }
        });
    if (rows.columns().length > 0) {
      team.forEach(shares.length, (p, member) -> shares[p].groups.addTo(product, weights, true));
    }
  }
}

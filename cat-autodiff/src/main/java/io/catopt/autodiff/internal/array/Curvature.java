package io.catopt.autodiff.internal.array;

import io.catopt.api.SparsePattern;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A matrix of second derivatives by the predictors, and the way to assemble it in x.
 *
 * <p>Where two predictors are coupled only within rows, a seed that is 1 in one column gives every
 * row's second derivatives D at once, and their part of the matrix is a {@link Block} AᵀDB for each
 * pair of columns. The variables of any other coupling are irregular: each takes a product.
 */
final class Curvature {
  /** For each predictor, the matrix times the seeds. */
  final List<Array> products;

  final int[] schedule;
  final BitSet irregular = new BitSet();
  final List<Probe> probes = new ArrayList<>();
  final double productWork;

  private final ArrayFunction function;
  private final Supplier<Costs> costs = new Lazy<>(this::count);
  private final Supplier<SparsePattern> pattern = new Lazy<>(this::findPattern);

  /**
   * A predictor, and the partners whose blocks with it come from seeding it.
   *
   * @param entrywise whether one seed of all ones serves for every column
   */
  record Probe(int predictor, int[] partners, boolean entrywise, int[] schedule) {}

  /**
   * The work of an assembly and of a diagonal, and a bound on the entries in the lower triangle.
   */
  record Costs(double assembly, double diagonal, double entries) {}

  /** Takes the blocks of a probe in turn. */
  interface Visitor {
    /** Comes before the blocks that a seed in this column gives; in all columns if it is −1. */
    default void seed(Probe probe, int column) {}

    /** Takes a block, whose D is a column of a partner's product. */
    void visit(Block block, int partner);
  }

  Curvature(ArrayFunction function, Program program, List<Array> products) {
    this.function = function;
    this.products = products;
    this.schedule = function.plan.schedule(products);
    List<Predictor> predictors = function.predictors;
    this.productWork =
        function.plan.directionWork(schedule)
            + 2 * predictors.stream().mapToDouble(Predictor::work).sum();
    Coupling[][] couplings = Coupling.of(program, products, function.seeds);
    markIrregular(couplings);
    // The narrower of two predictors takes fewer seeds.
    int[] regular =
        IntStream.range(0, predictors.size())
            .filter(p -> !isIrregular(predictors.get(p)))
            .boxed()
            .sorted(Comparator.comparingInt(p -> predictors.get(p).width()))
            .mapToInt(p -> p)
            .toArray();
    for (int k = 0; k < regular.length; k++) {
      int p = regular[k];
      int[] partners =
          Arrays.stream(regular, k, regular.length)
              .filter(q -> couplings[q][p] != Coupling.NONE)
              .toArray();
      if (partners.length > 0) {
        probes.add(
            new Probe(
                p,
                partners,
                IntStream.of(partners).allMatch(q -> couplings[q][p] == Coupling.ENTRY),
                function.plan.schedule(IntStream.of(partners).mapToObj(products::get).toList())));
      }
    }
  }

  private boolean isIrregular(Predictor predictor) {
    return IntStream.of(predictor.variables()).allMatch(irregular::get);
  }

  /** Of two predictors that are coupled across rows, the one with fewer variables is irregular. */
  private void markIrregular(Coupling[][] couplings) {
    for (int q = 0; q < couplings.length; q++) {
      for (int p = 0; p < couplings.length; p++) {
        Predictor a = function.predictors.get(p);
        Predictor b = function.predictors.get(q);
        if (couplings[q][p] == Coupling.ANY && !isIrregular(a) && !isIrregular(b)) {
          IntStream.of((a.variables().length < b.variables().length ? a : b).variables())
              .forEach(irregular::set);
        }
      }
    }
  }

  void forEachBlock(Visitor visitor) {
    for (Probe probe : probes) {
      Predictor own = function.predictors.get(probe.predictor);
      for (int k = 0; k < own.width(); k++) {
        if (k == 0 || !probe.entrywise) {
          visitor.seed(probe, probe.entrywise ? -1 : k);
        }
        for (int q : probe.partners) {
          Predictor other = function.predictors.get(q);
          int first = probe.entrywise || q == probe.predictor ? k : 0;
          for (int l = first; l < (probe.entrywise ? k + 1 : other.width()); l++) {
            Supervision.check();
            visitor.visit(new Block(own, k, other, l, q == probe.predictor && k == l), q);
          }
        }
      }
    }
  }

  Costs costs() {
    return costs.get();
  }

  private Costs count() {
    double shared = irregular.cardinality() * productWork;
    double assembly = 0;
    double entries = function.dimension * (1.0 + irregular.cardinality());
    for (Probe probe : probes) {
      Predictor own = function.predictors.get(probe.predictor);
      shared += (probe.entrywise ? 1 : own.width()) * function.plan.directionWork(probe.schedule);
      for (int q : probe.partners) {
        Predictor other = function.predictors.get(q);
        double partners = q == probe.predictor ? (own.width() + 1) / 2.0 : other.width();
        double blocks = own.width() * (probe.entrywise ? 1 : partners);
        Block block = new Block(own, 0, other, 0, false);
        assembly += blocks * block.work();
        entries += blocks * block.entryBound();
      }
    }
    return new Costs(shared + assembly, shared + productWork, entries);
  }

  SparsePattern pattern() {
    return pattern.get();
  }

  private SparsePattern findPattern() {
    SparsePattern.Builder builder = SparsePattern.builder(function.dimension);
    forEachBlock(
        (block, partner) ->
            block.forEachEntry(new double[block.rows()], (i, j, value) -> builder.add(i, j)));
    irregular.stream()
        .forEach(j -> IntStream.range(0, function.dimension).forEach(i -> builder.add(i, j)));
    return builder.build();
  }
}

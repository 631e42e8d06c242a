package io.catopt.experiments.internal.stats;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Decimals;
import io.catopt.problems.Variation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Groups the starts, variations and sizes of each problem. They are not independent evidence, so a
 * test counts them as one, and a fold takes them all or none.
 */
public final class Families {
  private final int[] familyOf;
  private final int[] sizes;

  /** Takes the number of each problem's family. Those are 0, 1, 2 and so on. */
  public Families(int[] familyOf) {
    this.familyOf = familyOf.clone();
    this.sizes = new int[IntStream.of(familyOf).max().orElse(-1) + 1];
    IntStream.of(familyOf).forEach(family -> sizes[family]++);
  }

  /** Groups problems by their labels. */
  public static Families of(List<String> problems, ToIntFunction<String> dimension) {
    Map<String, Integer> numbers = new HashMap<>();
    return new Families(
        names(problems, dimension).stream()
            .mapToInt(name -> numbers.computeIfAbsent(name, unused -> numbers.size()))
            .toArray());
  }

  /**
   * Returns each problem's label without its variation and its size. A key gives the size if it is
   * a number other than a seed, and no two problems of one name and dimension differ in it.
   */
  public static List<String> names(List<String> problems, ToIntFunction<String> dimension) {
    List<Spec> specs = problems.stream().map(label -> Variation.plain(Spec.parse(label))).toList();
    Map<List<Object>, String> valueAtSize = new HashMap<>();
    Set<List<String>> identifying = new HashSet<>();
    for (int p = 0; p < specs.size(); p++) {
      String name = specs.get(p).name();
      int n = dimension.applyAsInt(problems.get(p));
      Map<String, String> words = new TreeMap<>(specs.get(p).values());
      words.values().removeIf(Families::isNumber);
      specs
          .get(p)
          .values()
          .forEach(
              (key, value) -> {
                String other = valueAtSize.putIfAbsent(List.of(name, words, key, n), value);
                if (words.containsKey(key)
                    || key.equals("seed")
                    || (other != null && !other.equals(value))) {
                  identifying.add(List.of(name, key));
                }
              });
    }
    return specs.stream()
        .map(
            spec -> {
              Map<String, String> kept = new TreeMap<>(spec.values());
              kept.keySet().removeIf(key -> !identifying.contains(List.of(spec.name(), key)));
              return spec.name() + kept;
            })
        .toList();
  }

  /** A SIF parameter may have Fortran's exponent. */
  private static boolean isNumber(String value) {
    return Decimals.isNumber(value.replaceAll("[dD]", "e"));
  }

  /** Returns how many there are. */
  public int count() {
    return sizes.length;
  }

  /** Returns each family's sum of its problems' values. */
  double[] sums(double[] values) {
    double[] sums = new double[sizes.length];
    for (int p = 0; p < values.length; p++) {
      sums[familyOf[p]] += values[p];
    }
    return sums;
  }

  /**
   * Returns one value for each family. Their mean is that over the problems, and their standard
   * error is its cluster-robust one, so they serve any test that wants independent values.
   */
  public double[] independent(double[] values) {
    return evened(sums(values));
  }

  double[] evened(double[] sums) {
    double mean = DoubleStream.of(sums).sum() / familyOf.length;
    return IntStream.range(0, sums.length)
        .mapToDouble(g -> mean + (sums[g] - sizes[g] * mean) * sums.length / familyOf.length)
        .toArray();
  }

  /** Returns the families of only some problems. */
  Families among(int[] problems) {
    Map<Integer, Integer> numbers = new HashMap<>();
    return new Families(
        IntStream.of(problems)
            .map(p -> numbers.computeIfAbsent(familyOf[p], unused -> numbers.size()))
            .toArray());
  }
}

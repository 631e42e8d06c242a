package io.catopt.sif.internal.cards;

import io.catopt.autodiff.internal.structure.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers names in order of first appearance. Millions of them take no object each. */
final class NameTable {
  private final Ints ends = new Ints();
  private final Ints hashes = new Ints();

  /**
   * One more than the next number in the same bucket, as a bucket holds one more than its first.
   */
  private final Ints chain = new Ints();

  private char[] letters = new char[64];
  private int[] buckets = new int[16];

  int size() {
    return ends.size();
  }

  String name(int number) {
    return new String(letters, start(number), ends.get(number) - start(number));
  }

  List<String> names() {
    return IntStream.range(0, size()).mapToObj(this::name).toList();
  }

  private int start(int number) {
    return number == 0 ? 0 : ends.get(number - 1);
  }

  /** Returns a name's number. An unknown name gets the next one if {@code add}, and else -1. */
  int number(char[] name, int length, boolean add) {
    int hash = 0;
    // X1, X2, ... get neighbouring buckets, so that a loop over them stays in the cache.
    for (int i = 0; i < length; i++) {
      hash = (name[i] >= '0' && name[i] <= '9' ? 10 : 0x9E3779B1) * hash + name[i];
    }
    int bucket = home(hash);
    for (int number = buckets[bucket] - 1; number >= 0; number = chain.get(number) - 1) {
      if (hashes.get(number) == hash
          && Arrays.equals(letters, start(number), ends.get(number), name, 0, length)) {
        return number;
      }
    }
    if (!add) {
      return -1;
    }
    int start = start(size());
    if (start + length > letters.length) {
      letters = Arrays.copyOf(letters, start + start / 2 + length);
    }
    System.arraycopy(name, 0, letters, start, length);
    ends.add(start + length);
    hashes.add(hash);
    chain.add(buckets[bucket]);
    buckets[bucket] = size();
    if (size() > buckets.length) {
      grow();
    }
    return size() - 1;
  }

  int number(String name, boolean add) {
    return number(name.toCharArray(), name.length(), add);
  }

  private int home(int hash) {
    return (hash + (hash >>> 16) * 0x9E37) & (buckets.length - 1);
  }

  private void grow() {
    buckets = new int[2 * buckets.length];
    for (int number = 0; number < size(); number++) {
      int bucket = home(hashes.get(number));
      chain.set(number, buckets[bucket]);
      buckets[bucket] = number + 1;
    }
  }
}

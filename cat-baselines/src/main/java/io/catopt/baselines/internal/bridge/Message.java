package io.catopt.baselines.internal.bridge;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What a call or its reply carries: named texts, and numbers. */
public record Message(Map<String, String> fields, double[] numbers) {
  /** Returns one of numbers alone. */
  public static Message of(double... numbers) {
    return new Message(Map.of(), numbers);
  }

  /** Returns one of several arrays, end to end. */
  public static Message joining(double[]... parts) {
    double[] numbers = new double[Stream.of(parts).mapToInt(part -> part.length).sum()];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, numbers, at, part.length);
      at += part.length;
    }
    return of(numbers);
  }

  /** Returns a field, or the empty text. */
  public String text(String key) {
    return fields.getOrDefault(key, "");
  }

  /** Returns whether a field is {@code true}. */
  public boolean flag(String key) {
    return text(key).equals("true");
  }

  /** Returns the fields whose keys begin in some way, without that beginning. */
  public Map<String, String> under(String prefix) {
    Map<String, String> found = new LinkedHashMap<>();
    fields.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            found.put(key.substring(prefix.length()), value);
          }
        });
    return found;
  }

  /** Returns the numbers, of which there must be this many. */
  public double[] exactly(long count) {
    if (numbers.length != count) {
      throw new PeerException(
          "it sent " + numbers.length + " numbers, where " + count + " were due");
    }
    return numbers;
  }

  /** Returns one of the equally long parts of the numbers. */
  public double[] part(int index, int parts) {
    int length = numbers.length / parts;
    return Arrays.copyOfRange(exactly((long) length * parts), index * length, (index + 1) * length);
  }
}

package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A name on a card. An array name, such as X(I,J), stands for X3,4 while I is 3 and J is 4. As in
 * CUTEst, whatever follows the closing bracket in the field is ignored.
 */
final class Name {
  private static final int DIGITS = 12;

  private final Parameters parameters;
  private final int prefixLength;
  private final int[] indices;

  private final char[] letters;
  private @Nullable NameTable cachedTable;
  private int cachedNumber;

  Name(String text, boolean isArray, Parameters parameters) {
    this.parameters = parameters;
    int open = isArray ? text.indexOf('(') : -1;
    int close = open < 0 || text.indexOf(')', open) < 0 ? text.length() : text.indexOf(')', open);
    this.prefixLength = open < 0 ? text.length() : open;
    this.indices =
        open < 0
            ? new int[0]
            : Stream.of(text.substring(open + 1, close).split(",", -1))
                .filter(index -> !index.isBlank())
                .mapToInt(index -> parameters.integerSlot(index.strip()))
                .toArray();

    this.letters = Arrays.copyOf(text.toCharArray(), text.length() + DIGITS * indices.length);
  }

  /** Returns the name's number in a table, adding it if it is new. */
  int declare(NameTable table) {
    return lookUp(table, true);
  }

  /** Returns the name's number in a table, or -1. */
  int find(NameTable table) {
    return lookUp(table, false);
  }

  /** Returns the name's number in a table of things of this kind, which must have it. */
  int require(NameTable table, String kind) {
    int number = find(table);
    if (number < 0) {
      throw new InputException("the " + kind + " '" + this + "' is not defined");
    }
    return number;
  }

  private int lookUp(NameTable table, boolean add) {
    if (table == cachedTable) {
      return cachedNumber;
    }
    int length = expand();
    if (length == 0) {
      throw new InputException("a name is missing; fields start in columns 5, 15 and 40");
    }
    int number = table.number(letters, length, add);
    if (indices.length == 0 && number >= 0) {
      cachedTable = table;
      cachedNumber = number;
    }
    return number;
  }

  private int expand() {
    int length = prefixLength;
    for (int k = 0; k < indices.length; k++) {
      long value = parameters.integer(indices[k]);
      if (k > 0) {
        letters[length++] = ',';
      }
      if (value < 0) {
        letters[length++] = '-';
      }
      for (long rest = Math.abs(value); rest >= 10; rest /= 10) {
        length++;
      }
      int place = length++;
      long rest = Math.abs(value);
      do {
        letters[place--] = (char) ('0' + rest % 10);
        rest /= 10;
      } while (rest > 0);
    }
    return length;
  }

  @Override
  public String toString() {
    return new String(letters, 0, expand());
  }
}

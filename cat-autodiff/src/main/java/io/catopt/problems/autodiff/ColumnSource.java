package io.catopt.problems.autodiff;

import java.util.List;
import java.util.Set;

/** A table from which {@link TextFunction} reads only the columns that its text names. */
public interface ColumnSource {
  /**
   * Returns the names of all columns. It is called first, and once.
   *
   * @param words the words of the text, by which a header may be recognised
   */
  List<String> names(Set<String> words);

  /** Returns some of those columns, in arrays of one length that the caller may keep. */
  double[][] read(List<String> names);

  /** Returns what messages call the row at an index of the arrays. */
  default String describeRow(int index) {
    return "the row at index " + index;
  }

  /** Returns a phrase about any rows that were left out, for the problem's note. */
  default String leftOut() {
    return "";
  }
}

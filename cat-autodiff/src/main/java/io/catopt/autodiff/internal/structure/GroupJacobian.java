package io.catopt.autodiff.internal.structure;

import io.catopt.autodiff.internal.code.Shares;
import java.util.Arrays;

/**
 * J: for each general group with any curvature, the gradient of its argument, in ascending columns.
 */
final class GroupJacobian {
  final Rows rows;

  /** The number of products in the lower triangle of Jᵀ D J. */
  final double pairs;

  private final Structure structure;
  private final double[] linearValues;

  /** For each element, where its gradient starts; the last entry is where they all end. */
  private final int[] gradientStarts;

  /** The entry of J for each place of each element of each group, in order. */
  private final int[] slots;

  private final int[] slotStarts;

  /** J by columns: for each variable, its entries' rows and their indices in {@link #rows}. */
  private int[] columnStarts = new int[0];

  private int[] columnRows = new int[0];
  private int[] columnEntries = new int[0];

  GroupJacobian(Structure structure) {
    this.structure = structure;
    gradientStarts = new int[structure.elementCount() + 1];
    int[] variableAt = new int[structure.elementPlaces()];
    for (Block block : structure.elements()) {
      Block.Layout layout = block.layout();
      System.arraycopy(
          layout.variables(), 0, variableAt, layout.gradientOffset(), layout.variables().length);
      for (int i = 0; i <= layout.count(); i++) {
        gradientStarts[layout.valueOffset() + i] = layout.gradientOffset() + i * layout.arity();
      }
    }
    int[] starts = new int[structure.groupCount() + 1];
    slotStarts = new int[starts.length];
    Ints columns = new Ints();
    Doubles values = new Doubles();
    Ints found = new Ints();
    int[] entryOf = new int[structure.dimension()];
    double pairCount = 0;
    for (Block block : structure.groups()) {
      Block.Layout layout = block.layout();
      for (int group : layout.variables()) {
        if (layout.rows().length > 0) {
          addRow(group, variableAt, entryOf, columns, values, found);
        }
        starts[group + 1] = columns.size();
        slotStarts[group + 1] = found.size();
        pairCount += (columns.size() - starts[group]) * (columns.size() - starts[group] + 1.0) / 2;
      }
    }
    pairs = pairCount;
    slots = found.toArray();
    linearValues = values.toArray();
    rows = new Rows(starts, columns.toArray(), values.toArray());
  }

  private void addRow(
      int group, int[] variableAt, int[] entryOf, Ints columns, Doubles values, Ints found) {
    Rows linear = structure.groupLinear();
    Rows uses = structure.groupUses();
    Ints places = new Ints();
    for (int k = uses.starts()[group]; k < uses.starts()[group + 1]; k++) {
      for (int place = gradientStarts[uses.columns()[k]];
          place < gradientStarts[uses.columns()[k] + 1];
          place++) {
        places.add(variableAt[place]);
      }
    }
    int elementPlaces = places.size();
    for (int k = linear.starts()[group]; k < linear.starts()[group + 1]; k++) {
      places.add(linear.columns()[k]);
    }
    int[] sorted = places.toArray();
    Arrays.sort(sorted);
    for (int k = 0; k < sorted.length; k++) {
      if (k == 0 || sorted[k] != sorted[k - 1]) {
        entryOf[sorted[k]] = columns.size();
        columns.add(sorted[k]);
        values.add(0);
      }
    }
    for (int k = 0; k < elementPlaces; k++) {
      found.add(entryOf[places.get(k)]);
    }
    for (int k = linear.starts()[group]; k < linear.starts()[group + 1]; k++) {
      int entry = entryOf[linear.columns()[k]];
      values.set(entry, values.get(entry) + linear.values()[k]);
    }
  }

  void evaluate(double[] elementGradients) {
    if (slots.length == 0) {
      return;
    }
    Shares.evenly(
        structure.groupCount(),
        2.0 * slots.length,
        (from, to, member) -> evaluate(elementGradients, from, to));
  }

  private void evaluate(double[] elementGradients, int from, int to) {
    double[] values = rows.values();
    int first = rows.starts()[from];
    System.arraycopy(linearValues, first, values, first, rows.starts()[to] - first);
    Rows uses = structure.groupUses();
    int slot = slotStarts[from];
    for (int group = from; group < to; group++) {
      for (int k = uses.starts()[group];
          rows.length(group) > 0 && k < uses.starts()[group + 1];
          k++) {
        int element = uses.columns()[k];
        double weight = uses.values()[k];
        for (int place = gradientStarts[element]; place < gradientStarts[element + 1]; place++) {
          values[slots[slot++]] += weight * elementGradients[place];
        }
      }
    }
  }

  /** Adds column j of Jᵀ D J, from the diagonal down, to a vector. */
  void addColumn(int j, double[] curvatures, double[] target) {
    int[] columns = rows.columns();
    double[] values = rows.values();
    for (int c = columnStarts[j]; c < columnStarts[j + 1]; c++) {
      int first = columnEntries[c];
      double factor = curvatures[columnRows[c]] * values[first];
      for (int k = first, end = rows.starts()[columnRows[c] + 1]; k < end; k++) {
        target[columns[k]] += factor * values[k];
      }
    }
  }

  /** Makes {@link #addColumn} ready. */
  void prepareColumns() {
    if (columnStarts.length > 0) {
      return;
    }
    columnStarts = new int[structure.dimension() + 1];
    for (int column : rows.columns()) {
      columnStarts[column + 1]++;
    }
    for (int j = 0; j < structure.dimension(); j++) {
      columnStarts[j + 1] += columnStarts[j];
    }
    int[] next = columnStarts.clone();
    columnRows = new int[rows.columns().length];
    columnEntries = new int[columnRows.length];
    for (int group = 0; group < structure.groupCount(); group++) {
      for (int k = rows.starts()[group]; k < rows.starts()[group + 1]; k++) {
        int place = next[rows.columns()[k]]++;
        columnRows[place] = group;
        columnEntries[place] = k;
      }
    }
  }
}

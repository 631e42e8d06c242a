package io.catopt.autodiff.internal.tape;

import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Loop;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Doubles;
import io.catopt.autodiff.internal.structure.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A tape that a loop has written, cut into stretches of a few forms. Each cut is made where the
 * fewest values cross it. That does not depend on the step, so the cuts fall alike in every step,
 * whatever its length. Immutable.
 *
 * @param initial an entry for each place: first the variables, then constants and stored values
 * @param places for each node of the tape, its place if it has one
 * @param forms for each stretch, the number of its code
 * @param starts for each stretch, where its places start in the table
 */
record Recurrence(
    int dimension,
    double[] initial,
    int[] places,
    List<StretchCode> codes,
    int[] forms,
    int[] starts,
    int[] table) {

  /** Between these numbers of operations a stretch repays its call, and its code stays small. */
  private static final int SHORTEST = 32;

  private static final int LONGEST = 64;

  /** A form is worth compiling for this many nodes of the tape. */
  private static final int NODES_A_FORM = 1000;

  private static final int MOST_FORMS = 64;

  /** Cuts a tape, unless that gives too many forms. The nodes to keep all get places. */
  static Optional<Recurrence> of(Tape tape, BitSet kept) {
    return new Cutter(tape, kept).cut();
  }

  /** Makes one sweep, given an array for each kind. A backward one adds to its array. */
  void run(StretchCode.Sweep sweep, double[][] arrays) {
    Loop[] loops = codes.stream().map(code -> code.loop(sweep)).toArray(Loop[]::new);
    int[][] tables = {table};
    int step = sweep.isBackward() ? -1 : 1;
    for (int left = forms.length, k = step > 0 ? 0 : left - 1; left > 0; left--, k += step) {
      loops[forms[k]].run(arrays, tables, starts[k], starts[k] + 1);
    }
  }

  /** Returns the place of f. */
  int result() {
    return places[places.length - 1];
  }

  private static final class Cutter {
    private final Tape tape;
    private final BitSet kept;
    private final int[] lastUses;

    /** For each node, how many more values cross a cut after it than one before it. */
    private final int[] crossings;

    private final int[] places;

    /** Each node's number among all stretches' entries, from 1, where it was last one. */
    private final int[] entries;

    private final Doubles initial = new Doubles();
    private final Ints table = new Ints();
    private final Ints form = new Ints();
    private int firstEntry;
    private int nextEntry = 1;

    Cutter(Tape tape, BitSet kept) {
      this.tape = tape;
      this.kept = kept;
      this.lastUses = new int[tape.size()];
      this.crossings = new int[tape.size()];
      this.places = new int[tape.size()];
      this.entries = new int[tape.size()];
      lastUses[tape.size() - 1] = tape.size();
      for (int node = tape.size() - 1; node >= 0; node--) {
        noteUses(node);
      }
      for (int variable = 0; variable < tape.dimension(); variable++) {
        initial.add(0);
      }
    }

    /** A method of its own is compiled sooner than the body of a loop that runs once. */
    private void noteUses(int node) {
      if (tape.op(node) == Op.INPUT) {
        places[node] = (int) tape.numbers()[node];
      } else if (tape.op(node) != Op.CONSTANT) {
        noteUse(node, tape.operand(node, 0));
        noteUse(node, tape.operand(node, 1));
      }
    }

    private void noteUse(int node, int operand) {
      if (lastUses[operand] == 0 && tape.op(operand).arity() > 0) {
        lastUses[operand] = node;
        crossings[operand]++;
        crossings[node]--;
      }
    }

    Optional<Recurrence> cut() {
      Map<Ints, Integer> numbers = new HashMap<>();
      List<Ints> distinct = new ArrayList<>();
      Ints forms = new Ints();
      Ints starts = new Ints();
      for (int from = 0; from < tape.size(); ) {
        Supervision.check();
        starts.add(table.size());
        from = describe(from, end(from));
        Integer number = numbers.get(form);
        if (number == null) {
          number = distinct.size();
          if (number >= Math.min(MOST_FORMS, tape.size() / NODES_A_FORM)) {
            return Optional.empty();
          }
          distinct.add(form.copy());
          numbers.put(distinct.get(number), number);
        }
        forms.add(number);
      }
      return Optional.of(
          new Recurrence(
              tape.dimension(),
              initial.toArray(),
              places,
              distinct.stream().map(StretchCode::of).toList(),
              forms.toArray(),
              starts.toArray(),
              table.toArray()));
    }

    private int end(int from) {
      int best = tape.size();
      int fewest = Integer.MAX_VALUE;
      for (int node = from, count = 0, crossing = 0; count < LONGEST; node++) {
        if (node == tape.size()) {
          return node;
        }
        crossing += crossings[node];
        if (tape.op(node).arity() > 0 && ++count >= SHORTEST && crossing < fewest) {
          fewest = crossing;
          best = node + 1;
        }
      }
      return best;
    }

    /** Writes down the form and the places of a stretch, and returns its end. */
    @SuppressWarnings("EnumOrdinal") // A form never leaves the JVM.
    private int describe(int from, int end) {
      form.clear();
      firstEntry = nextEntry;
      for (int node = from; node < end; node++) {
        int arity = tape.op(node).arity();
        if (arity > 0) {
          int a = entry(tape.operand(node, 0));
          int b = entry(tape.operand(node, 1));
          form.add(tape.op(node).ordinal());
          form.add(a);
          if (arity > 1) {
            form.add(b);
          }
          entries[node] = nextEntry++;
          if (lastUses[node] >= end || kept.get(node)) {
            form.add(StretchCode.STORE);
            table.add(newPlace(node));
          }
        }
      }
      return end;
    }

    private int entry(int operand) {
      if (entries[operand] < firstEntry) {
        entries[operand] = nextEntry++;
        boolean constant = tape.op(operand) == Op.CONSTANT;
        form.add(constant ? StretchCode.CONSTANT : StretchCode.READ);
        table.add(constant ? newPlace(operand) : places[operand]);
      }
      return entries[operand] - firstEntry;
    }

    private int newPlace(int node) {
      places[node] = initial.size();
      initial.add(tape.numbers()[node]);
      return places[node];
    }
  }
}

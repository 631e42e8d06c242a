package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Calculus;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.code.Loop;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Place;
import io.catopt.autodiff.internal.structure.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The compiled sweeps over one form of stretch in a {@link Recurrence}. Only what crosses the ends
 * of a stretch passes through memory, and each sweep computes the rest again. Immutable.
 *
 * <p>A form lists its entries in order. Each is {@link #READ}, {@link #CONSTANT}, or the ordinal of
 * an operation followed by the numbers of the entries that are its operands. {@link #STORE} may
 * follow an operation. The three markers each take the next place from the stretch's table.
 */
final class StretchCode {
  static final int READ = -1;
  static final int CONSTANT = -2;
  static final int STORE = -3;

  /** Each fills one array, from those before it. */
  enum Sweep {
    VALUES(0),
    ADJOINTS(1),
    TANGENTS(2),
    /** The change of the adjoints along the tangents. */
    CURVATURES(3);

    final int array;

    Sweep(int array) {
      this.array = array;
    }

    boolean isBackward() {
      return this == ADJOINTS || this == CURVATURES;
    }
  }

  private static final int MOST_KEPT = 128;

  /** Writing the code takes longer than a short fit, so other data find it here. */
  private static final Map<Ints, StretchCode> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private final List<Supplier<Loop>> loops;

  private StretchCode(Ints form) {
    loops =
        Stream.of(Sweep.values())
            .<Supplier<Loop>>map(sweep -> new Lazy<>(() -> new Writer(form).compile(sweep)))
            .toList();
  }

  /** Returns the code of a form, which must not change afterwards. */
  static synchronized StretchCode of(Ints form) {
    StretchCode code = RECENT.computeIfAbsent(form, StretchCode::new);
    if (RECENT.size() > MOST_KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return code;
  }

  Loop loop(Sweep sweep) {
    return loops.get(sweep.array).get();
  }

  /** A value that crosses an end of the stretch, with the number of its place in the table. */
  private record Crossing(Node value, int slot) {
    Place in(Sweep sweep) {
      return new Place(sweep.array, 0, slot, 1);
    }
  }

  @SuppressWarnings("EnumOrdinal") // A form never leaves the JVM.
  private static final class Writer {
    private final Graph graph = new Graph();
    private final List<Place> inputs = new ArrayList<>();
    private final List<Crossing> reads = new ArrayList<>();
    private final List<Crossing> stores = new ArrayList<>();

    Writer(Ints form) {
      List<Node> entries = new ArrayList<>();
      for (int at = 0, slot = 0; at < form.size(); ) {
        int code = form.get(at++);
        if (code == STORE) {
          stores.add(new Crossing(entries.get(entries.size() - 1), slot++));
        } else if (code < 0) {
          Node value = input(new Place(Sweep.VALUES.array, 0, slot, 1));
          entries.add(value);
          if (code == READ) {
            reads.add(new Crossing(value, slot));
          }
          slot++;
        } else {
          Op op = Op.values()[code];
          Node[] operands = new Node[op.arity()];
          for (int k = 0; k < operands.length; k++) {
            operands[k] = entries.get(form.get(at++));
          }
          entries.add(graph.of(op, operands));
        }
      }
    }

    private Node input(Place place) {
      inputs.add(place);
      return graph.input(inputs.size() - 1);
    }

    private List<Node> load(List<Crossing> crossings, Sweep from) {
      return crossings.stream().map(crossing -> input(crossing.in(from))).toList();
    }

    Loop compile(Sweep sweep) {
      List<Node> variables = reads.stream().map(Crossing::value).toList();
      List<Node> results = stores.stream().map(Crossing::value).toList();
      if (sweep == Sweep.TANGENTS) {
        results = Calculus.tangents(graph, results, variables, load(reads, sweep));
      } else if (sweep.isBackward()) {
        List<Node> weights = load(stores, Sweep.ADJOINTS);
        results =
            Arrays.asList(
                Calculus.gradient(graph, results, weights, variables.toArray(Node[]::new)));
        if (sweep == Sweep.CURVATURES) {
          results =
              Calculus.tangents(
                  graph,
                  results,
                  Stream.concat(variables.stream(), weights.stream()).toList(),
                  Stream.concat(load(reads, Sweep.TANGENTS).stream(), load(stores, sweep).stream())
                      .toList());
        }
      }
      List<Crossing> targets = sweep.isBackward() ? reads : stores;
      List<Loop.Output> outputs = new ArrayList<>();
      for (int k = 0; k < targets.size(); k++) {
        outputs.add(new Loop.Output(results.get(k), targets.get(k).in(sweep), sweep.isBackward()));
      }
      return new Loop(inputs, outputs, Sweep.values().length, true);
    }
  }
}

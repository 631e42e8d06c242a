package io.catopt.autodiff.internal.array;

import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.code.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How far the entries of an array reach into those of a seed, from the narrowest to the widest. */
enum Coupling {
  NONE,
  /** Each depends on the entry in its own place alone. */
  ENTRY,
  /** Each depends on its own row alone. */
  ROW,
  ANY;

  /**
   * Returns how each of some outputs is coupled to each seed, where both have the seeds' shapes.
   */
  static Coupling[][] of(Program program, List<Array> outputs, List<Array> seeds) {
    Map<Node, Map<Integer, Coupling>> reach = new HashMap<>();
    for (int p = 0; p < seeds.size(); p++) {
      reach.put(seeds.get(p).node(), new HashMap<>(Map.of(p, ENTRY)));
    }
    for (Node node : program.behind(outputs)) {
      Supervision.check();
      Step step = program.stepOf(node);
      Map<Integer, Coupling> own = reach.computeIfAbsent(node, key -> new HashMap<>());
      List<Node> operands = program.operandsOf(node);
      for (int k = 0; k < operands.size(); k++) {
        Map<Integer, Coupling> given = reach.getOrDefault(operands.get(k), Map.of());
        boolean rowwise = step != null && !given.isEmpty() && step.operation().isRowwise(step, k);
        given.forEach(
            (p, coupling) -> {
              Coupling added =
                  step == null ? ENTRY : rowwise && step.rows() == seeds.get(p).rows() ? ROW : ANY;
              own.merge(p, coupling.widened(added), Coupling::widened);
            });
      }
    }
    Coupling[][] found = new Coupling[outputs.size()][seeds.size()];
    for (int q = 0; q < found.length; q++) {
      Map<Integer, Coupling> own = reach.getOrDefault(outputs.get(q).node(), Map.of());
      for (int p = 0; p < seeds.size(); p++) {
        boolean aligned = seeds.get(p).rows() == seeds.get(q).rows();
        found[q][p] = aligned || !own.containsKey(p) ? own.getOrDefault(p, NONE) : ANY;
      }
    }
    return found;
  }

  Coupling widened(Coupling other) {
    return compareTo(other) < 0 ? other : this;
  }
}

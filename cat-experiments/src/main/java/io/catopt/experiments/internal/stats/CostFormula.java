package io.catopt.experiments.internal.stats;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a cost such as {@code restarts} or {@code work = functions + n*gradients}. */
public final class CostFormula {
  private static final Map<String, Cost> SHORT_NAMES =
      Map.of(
          "functions", Cost.FUNCTION_EVALUATIONS,
          "gradients", Cost.GRADIENT_EVALUATIONS,
          "hessians", Cost.HESSIAN_EVALUATIONS,
          "products", Cost.HESSIAN_PRODUCTS);
  private static final Pattern BEFORE_TERM = Pattern.compile("(?<=.)(?<![\\d.]e)(?=[+-])");
  private static final Pattern TERM =
      Pattern.compile(
          "([+-]?)(?:((?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)\\*?)?(n\\*)?([a-z]\\w*)");

  private record Term(double weight, boolean timesDimension, Cost count) {
    double of(RunRecord run) {
      return weight * count.of(run) * (!timesDimension ? 1 : run.n() < 0 ? Double.NaN : run.n());
    }
  }

  private CostFormula() {}

  /** Returns the cost. Beside the standard counts, it may name these counters of the solvers. */
  public static Cost parse(String text, Set<String> counters) {
    Map<String, Cost> known = new TreeMap<>(SHORT_NAMES);
    counters.forEach(
        name ->
            known.put(
                name,
                new Cost(
                    name,
                    name,
                    name.endsWith("seconds"),
                    run -> run.counters().getOrDefault(name, 0.0))));
    Cost.STANDARD.forEach(cost -> known.put(cost.column(), cost));
    String formula = text.substring(text.lastIndexOf('=') + 1).strip();
    List<Term> terms = new ArrayList<>();
    for (String written :
        BEFORE_TERM.split(formula.toLowerCase(Locale.ROOT).replaceAll("\\s", ""), -1)) {
      Matcher term = TERM.matcher(written);
      if (!term.matches()) {
        throw new InputException(
            "the cost '"
                + text
                + "' is not a weighted sum such as functions + 2*gradients + n*hessians");
      }
      Cost count = known.get(term.group(4));
      if (count == null) {
        throw Names.unknown("count", term.group(4), known.keySet());
      }
      double weight = Double.parseDouble(term.group(1) + requireNonNullElse(term.group(2), "1"));
      terms.add(new Term(weight, term.group(3) != null, count));
    }
    if (text.strip().matches("[a-zA-Z]\\w*")) {
      return terms.get(0).count;
    }
    String label = text.contains("=") ? text.substring(0, text.lastIndexOf('=')).strip() : formula;
    return new Cost(
        "cost-" + Words.fileName(label),
        label,
        terms.stream().allMatch(term -> term.count.isTime()),
        run -> Math.max(0, terms.stream().mapToDouble(term -> term.of(run)).sum()),
        terms.stream().map(term -> term.count.column()).collect(toSet()));
  }
}

package io.catopt.sif.internal.cards;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Bounds;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.structure.FreeVariables;
import io.catopt.autodiff.internal.structure.FunctionType;
import io.catopt.autodiff.internal.structure.Structure;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a SIF file into a problem. */
public final class SifCompiler {
  /** As in CUTEst, a bound this large is none. */
  private static final double INFINITE_BOUND = 1e20;

  private static final FunctionType PRODUCT =
      new FunctionType.Formula(2, 0, (graph, x, p) -> Jet.of(graph, graph.multiply(x[0], x[1]), x));

  private SifCompiler() {}

  /** Reads a file's text, with the user's values for its {@code $-PARAMETER}s. */
  public static Problem read(
      String file, String text, Map<String, String> parameters, boolean ignoreBounds) {
    Deck deck = new Deck(file, text);
    ProblemData data = new DataPart(deck.data, new Overrides(deck, parameters)).problem;
    data.finish(file);
    int n = data.variables.size();
    double[] held = new double[n];
    Arrays.setAll(held, i -> isFixed(data, i) ? data.lower.get(i) : data.start.get(i));
    int[] free = IntStream.range(0, n).filter(i -> !isFixed(data, i)).toArray();
    if (free.length == 0) {
      throw new InputException(file + ": with these parameters the problem has no free variable");
    }
    int[] bounded =
        IntStream.of(free)
            .filter(i -> data.lower.get(i) > -INFINITE_BOUND || data.upper.get(i) < INFINITE_BOUND)
            .toArray();
    for (Signature type : data.groupTypes) {
      if (type.used && type.variables.size() != 1) {
        throw type.line.error("the group type '" + type.name + "' needs exactly one GV card");
      }
    }
    TypeCompiler elements =
        new TypeCompiler(deck, new FunctionPart(deck.elements, data.elementTypes));
    TypeCompiler groups = new TypeCompiler(deck, new FunctionPart(deck.groups, data.groupTypes));
    Structure structure = compile(data, elements, groups);
    boolean differenced = elements.lacksHessians || groups.lacksHessians;
    String note =
        Stream.of(
                bounded.length > 0 && ignoreBounds ? "bounds ignored" : "",
                differenced ? "Hessian by differences" : "",
                free.length < n ? (n - free.length) + " fixed variables held" : "")
            .filter(part -> !part.isEmpty())
            .collect(joining("; "));
    return Problem.of(
            () -> {
              Objective objective =
                  free.length == n
                      ? structure.objective()
                      : new FreeVariables(structure.objective(), free, held);
              return differenced ? withoutHessian(objective) : objective;
            },
            IntStream.of(free).mapToDouble(i -> held[i]).toArray(),
            note)
        .withTolerance(Options.USUAL_TOLERANCE)
        .withBounds(ignoreBounds || bounded.length == 0 ? Bounds.none() : bounds(file, data, free));
  }

  private static Bounds bounds(String file, ProblemData data, int[] free) {
    try {
      return Bounds.of(
          IntStream.of(free)
              .mapToDouble(data.lower::get)
              .map(low -> low > -INFINITE_BOUND ? low : Double.NEGATIVE_INFINITY)
              .toArray(),
          IntStream.of(free)
              .mapToDouble(data.upper::get)
              .map(up -> up < INFINITE_BOUND ? up : Double.POSITIVE_INFINITY)
              .toArray(),
          IntStream.of(free).mapToObj(data.variables::name).toList());
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  private static boolean isFixed(ProblemData data, int variable) {
    return data.lower.get(variable) == data.upper.get(variable);
  }

  private static Objective withoutHessian(Objective objective) {
    return Objectives.of(
        objective.dimension(),
        objective::value,
        x -> {
          double[] gradient = new double[x.length];
          objective.gradient(x, gradient);
          return gradient;
        });
  }

  private static Structure compile(ProblemData data, TypeCompiler elements, TypeCompiler groups) {
    List<FunctionType> elementTypes =
        Stream.concat(Stream.of(PRODUCT), data.elementTypes.stream().skip(1).map(elements::compile))
            .toList();
    return Structure.of(
        data.variables.size(),
        data.terms,
        elementTypes,
        data.groupTypes.stream().map(groups::compile).toList(),
        Structure.Origin.SIF);
  }

  /** Returns the values that a file gives its {@code $-PARAMETER}s. */
  public static Map<String, Double> defaults(String file, String text) {
    Map<String, Double> defaults = new LinkedHashMap<>();
    Overrides.settable(new Deck(file, text))
        .forEach((name, cards) -> defaults.put(name, cards.get(cards.size() - 1).number(4)));
    return defaults;
  }
}

package io.catopt.sif.internal.cards;

import io.catopt.api.internal.text.SourceLine;
import io.catopt.autodiff.internal.structure.Doubles;
import io.catopt.autodiff.internal.structure.Ints;
import io.catopt.autodiff.internal.structure.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everything that the data part defines. */
final class ProblemData {
  static final String DEFAULT = "'DEFAULT'";

  /** The built-in element type of a quadratic term, x·y. */
  static final int PRODUCT = 0;

  final Terms terms = new Terms();
  final NameTable variables = new NameTable();
  final NameTable groups = new NameTable();
  final Defaulted constants = new Defaulted(0);
  final Defaulted lower = new Defaulted(0);
  final Defaulted upper = new Defaulted(Double.POSITIVE_INFINITY);
  final Defaulted start = new Defaulted(0);
  final List<Signature> elementTypes =
      new ArrayList<>(List.of(new Signature("", new SourceLine("", 0))));
  final List<Signature> groupTypes = new ArrayList<>();

  /** The named elements, and for each its number in {@link #terms} and the line that made it. */
  final NameTable elements = new NameTable();

  final Ints elementNumbers = new Ints();
  final Ints elementLines = new Ints();

  /**
   * The quadratic terms' elements and weights, which get their group when all others have theirs.
   */
  final Ints products = new Ints();

  final Doubles productWeights = new Doubles();
  int defaultGroupType = Terms.TRIVIAL;

  /** A multiple of one group's linear terms in another. */
  record Combination(int group, int source, double factor) {}

  /** They wait for the end, since the terms may be given later, under VARIABLES. */
  final List<Combination> combinations = new ArrayList<>();

  int declareVariable(Name name) {
    int variable = name.declare(variables);
    SifLimits.check(variables.size(), SifLimits.VARIABLES, "variables");
    return variable;
  }

  int declareGroup(Name name) {
    int known = groups.size();
    int group = name.declare(groups);
    SifLimits.check(groups.size(), SifLimits.NAMES, "groups");
    return group == known ? terms.addGroup() : group;
  }

  void setGroupType(int group, int type) {
    groupTypes.get(type).used = true;
    terms.setGroupType(group, type, groupTypes.get(type).parameters.size());
  }

  /** Applies the defaults, and checks that every element and group is complete. */
  void finish(String file) {
    for (int named = 0; named < elements.size(); named++) {
      int element = elementNumbers.get(named);
      Signature type = elementTypes.get(terms.elementType(element));
      String missing = firstMissing(type.variables, k -> terms.elementVariable(element, k) < 0);
      missing =
          missing != null
              ? missing
              : firstMissing(
                  type.parameters, k -> Double.isNaN(terms.elementParameter(element, k)));
      if (missing != null) {
        throw new SourceLine(file, elementLines.get(named))
            .error("the element '" + elements.name(named) + "' is never given its " + missing);
      }
    }
    double work = 0;
    for (Combination each : combinations) {
      work += terms.addLinearOf(each.group, each.source, each.factor);
      SifLimits.check(work, SifLimits.CARDS_EXECUTED, "cards executed");
      SifLimits.check((double) terms.size(), SifLimits.ENTRIES, "coefficients");
    }
    IntStream.range(0, groups.size()).forEach(this::finishGroup);
    int quadratic = terms.addGroup();
    for (int k = 0; k < products.size(); k++) {
      terms.addUse(quadratic, products.get(k), productWeights.get(k));
    }
  }

  private void finishGroup(int group) {
    terms.setConstant(group, constants.get(group));
    if (terms.groupType(group) == Terms.TRIVIAL && defaultGroupType != Terms.TRIVIAL) {
      setGroupType(group, defaultGroupType);
    }
    if (terms.groupType(group) != Terms.TRIVIAL) {
      Signature type = groupTypes.get(terms.groupType(group));
      String missing =
          firstMissing(type.parameters, k -> Double.isNaN(terms.groupParameter(group, k)));
      if (missing != null) {
        throw type.line.error(
            "the group '" + groups.name(group) + "' of this type is never given its " + missing);
      }
    }
  }

  private static @Nullable String firstMissing(NameTable names, IntPredicate missing) {
    for (int k = 0; k < names.size(); k++) {
      if (missing.test(k)) {
        return names.name(k);
      }
    }
    return null;
  }
}

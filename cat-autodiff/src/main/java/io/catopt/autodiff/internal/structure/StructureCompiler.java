package io.catopt.autodiff.internal.structure;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Vectors;
import io.catopt.autodiff.internal.code.Jet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides how each group is evaluated, and lays the {@link Structure} out. */
final class StructureCompiler {
  /** A group is merged into one formula if it has at most this many terms and places. */
  private static final int MERGED_TERMS = 8;

  private static final int MERGED_PLACES = 12;

  /** A shape repays its code if this many groups have it, and this share of all groups. */
  private static final int LEAST_REPEATS = 16;

  private static final double LEAST_SHARE = 1.0 / 32;

  private static final FunctionType IDENTITY =
      new FunctionType.Formula(1, 0, (graph, x, p) -> Jet.variable(graph, x, 0));

  private final int dimension;
  private final Terms terms;
  private final List<? extends FunctionType> elementTypes;
  private final List<? extends FunctionType> groupTypes;
  private final Structure.Origin origin;
  private final int groupCount;
  private final Rows linear;
  private final Rows uses;
  private final Shapes summed;
  private final Shapes stored;
  private final Map<Integer, Instances> routines = new TreeMap<>();
  private final Map<Integer, Ints> generalByType = new TreeMap<>();
  private final double[] wholeLinear;
  private double wholeConstant;

  /** For each element of a general group, its instances and its number among them. */
  private final @Nullable Instances[] homes;

  private final int[] numbers;

  StructureCompiler(
      int dimension,
      Terms terms,
      List<? extends FunctionType> elementTypes,
      List<? extends FunctionType> groupTypes,
      Structure.Origin origin) {
    this.origin = origin;
    this.dimension = dimension;
    this.terms = terms;
    this.elementTypes = elementTypes;
    this.groupTypes = groupTypes;
    this.groupCount = terms.groupTypes.size();
    this.linear = terms.linear.build(groupCount);
    this.uses = terms.uses.build(groupCount);
    this.summed = new Shapes(terms, elementTypes, groupTypes);
    this.stored = new Shapes(terms, elementTypes, groupTypes);
    this.wholeLinear = new double[dimension];
    this.homes = new Instances[terms.elementTypes.size()];
    this.numbers = new int[homes.length];
  }

  Structure compile() {
    Map<Instances, int[]> repeats = new HashMap<>();
    for (int group = 0; group < groupCount; group++) {
      if (isSmall(group)) {
        repeats.computeIfAbsent(summed.ofGroup(group, linear, uses), shape -> new int[1])[0]++;
      }
    }
    repeats
        .values()
        .removeIf(count -> count[0] < Math.max(LEAST_REPEATS, LEAST_SHARE * groupCount));
    for (int group = 0; group < groupCount; group++) {
      Instances shape = isSmall(group) ? summed.ofGroup(group, linear, uses) : null;
      if (shape != null && repeats.containsKey(shape)) {
        summed.keep(shape);
      } else if (terms.groupType(group) == Terms.TRIVIAL && places(group) >= 0) {
        dissolve(group);
      } else {
        keepGeneral(group);
      }
    }
    return layOut();
  }

  /** Returns how many variable places a group has, or −1 if it uses a routine. */
  private long places(int group) {
    long places = linear.length(group);
    for (int k = uses.starts()[group]; k < uses.starts()[group + 1]; k++) {
      if (!(elementTypes.get(terms.elementType(uses.columns()[k]))
          instanceof FunctionType.Formula formula)) {
        return -1;
      }
      places += formula.variables();
    }
    return places;
  }

  private boolean isSmall(int group) {
    int type = terms.groupType(group);
    if (type == Terms.TRIVIAL
        || !(groupTypes.get(type) instanceof FunctionType.Formula)
        || linear.length(group) + uses.length(group) > MERGED_TERMS) {
      return false;
    }
    long places = places(group);
    return places >= 0 && places <= MERGED_PLACES;
  }

  private void dissolve(int group) {
    double scale = terms.scales.get(group);
    wholeConstant -= scale * terms.constants.get(group);
    linear.addTo(group, scale, wholeLinear);
    for (int k = uses.starts()[group]; k < uses.starts()[group + 1]; k++) {
      summed.keep(summed.ofElement(uses.columns()[k], scale * uses.values()[k]));
    }
  }

  private void keepGeneral(int group) {
    generalByType.computeIfAbsent(terms.groupType(group), type -> new Ints()).add(group);
    for (int k = uses.starts()[group]; k < uses.starts()[group + 1]; k++) {
      int element = uses.columns()[k];
      if (homes[element] == null) {
        store(element);
      }
    }
  }

  private void store(int element) {
    FunctionType type = elementTypes.get(terms.elementType(element));
    Instances home;
    if (type instanceof FunctionType.Formula) {
      home = stored.ofElement(element, 1);
      numbers[element] = stored.keep(home);
    } else {
      home = routines.computeIfAbsent(terms.elementType(element), number -> new Instances(type));
      for (int k = 0; k < type.variables(); k++) {
        home.variables.add(terms.elementVariable(element, k));
      }
      for (int k = 0; k < type.parameters(); k++) {
        home.parameters.add(terms.elementParameter(element, k));
      }
      numbers[element] = home.count++;
    }
    homes[element] = home;
  }

  private Structure layOut() {
    Map<Instances, Block> elements = new LinkedHashMap<>();
    int elementCount = 0;
    int elementPlaces = 0;
    for (Instances instances :
        Stream.concat(stored.kept().stream(), routines.values().stream()).toList()) {
      elements.put(instances, block(instances, false, elementCount, elementPlaces));
      elementCount += instances.count;
      elementPlaces += instances.variables.size();
    }
    Rows.Builder groupLinear = new Rows.Builder();
    Rows.Builder groupUses = new Rows.Builder();
    Doubles constants = new Doubles();
    Doubles scales = new Doubles();
    List<Block> groups = new ArrayList<>();
    generalByType.forEach(
        (type, members) -> {
          Instances instances =
              new Instances(type == Terms.TRIVIAL ? IDENTITY : groupTypes.get(type));
          int first = scales.size();
          for (int group : members.toArray()) {
            int row = first + instances.count++;
            instances.variables.add(row);
            for (int k = 0; k < instances.type.parameters(); k++) {
              instances.parameters.add(terms.groupParameter(group, k));
            }
            constants.add(terms.constants.get(group));
            scales.add(terms.scales.get(group));
            for (int k = linear.starts()[group]; k < linear.starts()[group + 1]; k++) {
              groupLinear.add(row, linear.columns()[k], linear.values()[k]);
            }
            for (int k = uses.starts()[group]; k < uses.starts()[group + 1]; k++) {
              int element = uses.columns()[k];
              groupUses.add(
                  row,
                  requireNonNull(elements.get(homes[element])).layout().valueOffset()
                      + numbers[element],
                  uses.values()[k]);
            }
          }
          groups.add(block(instances, false, first, first));
        });
    return new Structure(
        dimension,
        wholeConstant,
        Vectors.norm(wholeLinear) == 0 ? new double[0] : wholeLinear,
        summed.kept().stream().map(instances -> block(instances, true, 0, 0)).toList(),
        List.copyOf(elements.values()),
        elementCount,
        elementPlaces,
        groupLinear.build(scales.size()),
        groupUses.build(scales.size()),
        constants.toArray(),
        scales.toArray(),
        groups);
  }

  private Block block(Instances instances, boolean isSummed, int valueOffset, int gradientOffset) {
    return instances.type instanceof FunctionType.Formula formula
        ? new CompiledBlock(formula, instances, isSummed, valueOffset, gradientOffset, origin)
        : new RoutineBlock(
            (FunctionType.Routine) instances.type, instances, valueOffset, gradientOffset);
  }
}

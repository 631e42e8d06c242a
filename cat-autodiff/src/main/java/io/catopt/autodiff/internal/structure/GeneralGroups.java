package io.catopt.autodiff.internal.structure;

import io.catopt.api.Vectors;
import io.catopt.autodiff.internal.code.Shares;
import java.util.Arrays;
import java.util.List;

/** The general groups at the last point evaluated: one objective's work space for them. */
final class GeneralGroups {
  final List<Block> elements;
  final List<Block> groups;
  final double[] arguments;
  final double[] elementGradients;

  /** ∂f/∂element. */
  final double[] multipliers;

  private final Structure structure;
  private final double[] elementValues;
  private final double[] groupValues;
  private final double[] slopes;

  /** The point of the last {@link #linearise}, while the work space still holds its results. */
  private double[] linearised = new double[0];

  private boolean isLinearised;

  GeneralGroups(Structure structure) {
    this.structure = structure;
    this.elements = structure.elements().stream().map(Block::open).toList();
    this.groups = structure.groups().stream().map(Block::open).toList();
    this.elementValues = new double[structure.elementCount()];
    this.elementGradients = new double[structure.elementPlaces()];
    this.multipliers = new double[structure.elementCount()];
    this.arguments = new double[structure.groupCount()];
    this.groupValues = new double[arguments.length];
    this.slopes = new double[arguments.length];
  }

  double value(double[] x) {
    isLinearised = false;
    elements.forEach(block -> block.values(x, elementValues));
    sumArguments(x);
    groups.forEach(block -> block.values(arguments, groupValues));
    return Vectors.dot(structure.groupScales(), groupValues);
  }

  /** Returns the groups' sum, and leaves the first derivatives of every part in the work space. */
  double linearise(double[] x) {
    if (slopes.length > 0 && !(isLinearised && Arrays.equals(x, linearised))) {
      isLinearised = false;
      differentiate(x);
      linearised = linearised.length == x.length ? linearised : new double[x.length];
      System.arraycopy(x, 0, linearised, 0, x.length);
      isLinearised = true;
    }
    return Vectors.dot(structure.groupScales(), groupValues);
  }

  private void differentiate(double[] x) {
    elements.forEach(block -> block.gradients(x, elementValues, elementGradients));
    sumArguments(x);
    groups.forEach(block -> block.gradients(arguments, groupValues, slopes));
    Arrays.fill(multipliers, 0);
    for (int group = 0; group < slopes.length; group++) {
      slopes[group] *= structure.groupScales()[group];
      structure.groupUses().addTo(group, slopes[group], multipliers);
    }
  }

  private void sumArguments(double[] x) {
    double work =
        (double) structure.groupLinear().columns().length + structure.groupUses().columns().length;
    Shares.evenly(arguments.length, work, (from, to, member) -> sumArguments(x, from, to));
  }

  private void sumArguments(double[] x, int from, int to) {
    for (int group = from; group < to; group++) {
      arguments[group] =
          structure.groupLinear().dot(group, x)
              - structure.groupConstants()[group]
              + structure.groupUses().dot(group, elementValues);
    }
  }

  /** Adds the groups' gradient, after {@link #linearise}. */
  void addGradient(double[] gradient) {
    for (int group = 0; group < slopes.length; group++) {
      structure.groupLinear().addTo(group, slopes[group], gradient);
    }
    for (Block block : elements) {
      Block.Layout layout = block.layout();
      int[] variables = layout.variables();
      for (int i = 0, place = 0; i < layout.count(); i++) {
        double multiplier = multipliers[layout.valueOffset() + i];
        for (int end = place + layout.arity(); place < end; place++) {
          gradient[variables[place]] +=
              multiplier * elementGradients[layout.gradientOffset() + place];
        }
      }
    }
  }
}

package io.catopt.autodiff.internal.structure;

/**
 * The elements and groups of a function, collected in any order. {@link Structure} compiles them.
 */
public final class Terms {
  /** The type of a group that is its own argument. */
  public static final int TRIVIAL = -1;

  final Ints elementTypes = new Ints();
  final Ints elementVariableStarts = new Ints();
  final Ints elementVariables = new Ints();
  final Ints elementParameterStarts = new Ints();
  final Ints groupTypes = new Ints();
  final Ints groupParameterStarts = new Ints();
  final Doubles parameters = new Doubles();
  final Doubles scales = new Doubles();
  final Doubles constants = new Doubles();
  final Rows.Builder linear = new Rows.Builder();
  final Rows.Builder uses = new Rows.Builder();

  /**
   * Adds an element, whose variables are −1 and parameters NaN until set, and returns its number.
   */
  public int addElement(int type, int variableCount, int parameterCount) {
    elementTypes.add(type);
    elementVariableStarts.add(elementVariables.size());
    for (int k = 0; k < variableCount; k++) {
      elementVariables.add(-1);
    }
    elementParameterStarts.add(reserveParameters(parameterCount));
    return elementTypes.size() - 1;
  }

  private int reserveParameters(int count) {
    for (int k = 0; k < count; k++) {
      parameters.add(Double.NaN);
    }
    return parameters.size() - count;
  }

  /** Returns an element's type. */
  public int elementType(int element) {
    return elementTypes.get(element);
  }

  /** Returns the problem variable in one of an element's places. */
  public int elementVariable(int element, int place) {
    return elementVariables.get(elementVariableStarts.get(element) + place);
  }

  /** Puts a problem variable in one of an element's places. */
  public void setElementVariable(int element, int place, int variable) {
    elementVariables.set(elementVariableStarts.get(element) + place, variable);
  }

  /** Returns one of an element's parameters. */
  public double elementParameter(int element, int place) {
    return parameters.get(elementParameterStarts.get(element) + place);
  }

  /** Sets one of an element's parameters. */
  public void setElementParameter(int element, int place, double value) {
    parameters.set(elementParameterStarts.get(element) + place, value);
  }

  /** Adds a trivial group with scale 1 and constant 0, and returns its number. */
  public int addGroup() {
    groupTypes.add(TRIVIAL);
    groupParameterStarts.add(0);
    scales.add(1);
    constants.add(0);
    return groupTypes.size() - 1;
  }

  /** Returns a group's type. */
  public int groupType(int group) {
    return groupTypes.get(group);
  }

  /** Gives a group a type, whose parameters are NaN until set. */
  public void setGroupType(int group, int type, int parameterCount) {
    groupTypes.set(group, type);
    groupParameterStarts.set(group, reserveParameters(parameterCount));
  }

  /** Returns one of a group's parameters. */
  public double groupParameter(int group, int place) {
    return parameters.get(groupParameterStarts.get(group) + place);
  }

  /** Sets one of a group's parameters. */
  public void setGroupParameter(int group, int place, double value) {
    parameters.set(groupParameterStarts.get(group) + place, value);
  }

  /** Sets the factor on a group's function. */
  public void setScale(int group, double factor) {
    scales.set(group, factor);
  }

  /** Sets b, which is subtracted from a group's argument. */
  public void setConstant(int group, double constant) {
    constants.set(group, constant);
  }

  /** Adds a multiple of a variable to a group's argument. */
  public void addLinear(int group, int variable, double coefficient) {
    linear.add(group, variable, coefficient);
  }

  /** Adds a multiple of another group's linear terms so far, and returns how many it looked at. */
  public int addLinearOf(int group, int source, double factor) {
    return linear.addMultiple(group, source, factor);
  }

  /** Adds a multiple of an element to a group's argument. */
  public void addUse(int group, int element, double weight) {
    uses.add(group, element, weight);
  }

  /** Returns how many numbers are held. */
  public long size() {
    return (long) linear.size() + uses.size() + elementVariables.size() + parameters.size();
  }
}

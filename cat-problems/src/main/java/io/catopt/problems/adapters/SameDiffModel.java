package io.catopt.problems.adapters;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.autodiff.samediff.VariableType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A SameDiff graph as an objective in its trainable variables, which are laid end to end in order
 * of name. SameDiff gives the gradient, and Hessian products are differences of that. The graph
 * holds the point being evaluated, so it serves one run at a time.
 */
public final class SameDiffModel {
  private final SameDiff graph;
  private final String loss;
  private final Map<String, INDArray> placeholders;
  private final List<SDVariable> variables;

  /** Takes a graph, its scalar loss, and the values of its placeholders. All must be double. */
  public SameDiffModel(SameDiff graph, SDVariable loss, Map<String, INDArray> placeholders) {
    this.graph = graph;
    this.loss = loss.name();
    this.placeholders = Map.copyOf(placeholders);
    this.variables =
        graph.variables().stream()
            .filter(variable -> variable.getVariableType() == VariableType.VARIABLE)
            .sorted(Comparator.comparing(SDVariable::name))
            .toList();
    if (variables.isEmpty()) {
      throw new InputException("the graph has no trainable variable");
    }
    variables.forEach(variable -> ArrayObjectives.requireDouble(variable.getArr()));
    graph.setLossVariables(loss.name());
  }

  /** Returns the variables' present values, as a starting point. */
  public double[] point() {
    return flatten(SDVariable::getArr);
  }

  /** Writes a point, such as a result's, to the graph's variables. */
  public void assign(double[] point) {
    int offset = 0;
    for (SDVariable variable : variables) {
      INDArray array = variable.getArr();
      int end = offset + (int) array.length();
      array.assign(
          Nd4j.createFromArray(Arrays.copyOfRange(point, offset, end)).reshape(array.shape()));
      offset = end;
    }
  }

  /** Returns the objective. */
  public Objective objective() {
    return Objectives.of(point().length, this::value, this::gradient);
  }

  private double value(double[] x) {
    assign(x);
    double[] values = ArrayObjectives.doubles(graph.outputSingle(placeholders, loss));
    if (values.length != 1) {
      throw new InputException("the loss has " + values.length + " entries; reduce it to one");
    }
    return values[0];
  }

  private double[] gradient(double[] x) {
    assign(x);
    Map<String, INDArray> gradients =
        graph.calculateGradients(placeholders, variables.stream().map(SDVariable::name).toList());
    return flatten(
        variable ->
            Objects.requireNonNullElseGet(
                gradients.get(variable.name()), () -> variable.getArr().like().assign(0)));
  }

  private double[] flatten(Function<SDVariable, INDArray> arrays) {
    return variables.stream()
        .flatMapToDouble(
            variable -> DoubleStream.of(ArrayObjectives.doubles(arrays.apply(variable))))
        .toArray();
  }
}

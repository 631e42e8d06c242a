package io.catopt.problems.autodiff;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Jet;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.code.Loop;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Place;
import io.catopt.autodiff.internal.code.Watched;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Interprets a tape in {@link Watched} arithmetic: the gradient by a reverse sweep, and products by
 * differentiating that forwards.
 */
final class TapeObjective implements Objective {
  /** For each node: the partials in its last two operands, and the three second ones. */
  private static final int PARTIALS = 5;

  private static final Map<Op, Loop> RULES = new ConcurrentHashMap<>();

  private final Tape tape;
  private final double[] values;
  private final Sweep forGradient;
  private final Supplier<Sweep> forHessian = new Lazy<>(Sweep::new);
  private final Supplier<Sweep> forGaussNewton = new Lazy<>(Sweep::new);
  private final Supplier<Optional<TapeSquares>> squares;

  TapeObjective(Tape tape) {
    this.tape = tape;
    this.values = new double[tape.size()];
    this.forGradient = new Sweep();
    this.squares = new Lazy<>(() -> TapeSquares.of(tape));
  }

  /** Compiles an operation's partials from the same rules that compiled functions use. */
  private static Loop rule(Op op) {
    Graph graph = new Graph();
    Node[] inputs = {graph.input(0), graph.input(1), graph.input(2)};
    int first = op == Op.SELECT ? 1 : 0;
    Jet jet =
        Jet.of(
            graph,
            graph.of(op, Arrays.copyOf(inputs, op.arity())),
            Arrays.copyOfRange(inputs, first, first + 2));
    List<Node> partials = jet.derivatives();
    return new Loop(
        IntStream.range(0, 3).mapToObj(k -> Place.direct(0, k, 0)).toList(),
        IntStream.range(0, PARTIALS)
            .mapToObj(k -> new Loop.Output(partials.get(k), Place.direct(1, k, 0), false))
            .toList(),
        2,
        true);
  }

  @Override
  public int dimension() {
    return tape.dimension();
  }

  @Override
  public double value(double[] x) {
    for (int node = 0; node < values.length; node++) {
      Op op = tape.ops()[node];
      values[node] =
          op == Op.CONSTANT
              ? tape.numbers()[node]
              : op == Op.INPUT
                  ? x[(int) tape.numbers()[node]]
                  : Watched.apply(
                      op,
                      values[tape.operand(node, 0)],
                      values[tape.operand(node, 1)],
                      values[tape.operand(node, 2)]);
    }
    return values[values.length - 1];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = value(x);
    forGradient.linearise();
    collect(forGradient.adjoints, gradient);
    return value;
  }

  @Override
  public Hessian hessian(double[] x) {
    Sweep sweep = forHessian.get();
    value(x);
    sweep.linearise();
    return sweep;
  }

  /** A sweep whose only adjoints are the outermost squares' has only their curvature. */
  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return squares.get().map(found -> SumOfSquares.of(x -> gaussNewton(found, x), found.count()));
  }

  private Hessian gaussNewton(TapeSquares found, double[] x) {
    Sweep sweep = forGaussNewton.get();
    value(x);
    sweep.linearise();
    System.arraycopy(found.weights(), 0, sweep.adjoints, 0, values.length);
    return sweep;
  }

  private void collect(double[] atNodes, double[] atVariables) {
    Arrays.fill(atVariables, 0);
    for (int node = 0; node < atNodes.length; node++) {
      if (tape.ops()[node] == Op.INPUT) {
        atVariables[(int) tape.numbers()[node]] += atNodes[node];
      }
    }
  }

  /** A branch that is not in use may be NaN, and then its factor 0 must win. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  /** The derivatives of every operation at one point. */
  private final class Sweep implements Hessian {
    final double[] adjoints = new double[values.length];
    private final double[] partials = new double[PARTIALS * values.length];
    private final double[] tangents = new double[values.length];
    private final double[] adjointTangents = new double[values.length];
    private final double[][] arguments = {new double[3], new double[PARTIALS]};
    private final int[][] noTables = {};
    private boolean defined;

    private int left(int node) {
      return tape.operand(node, tape.ops()[node] == Op.SELECT ? 1 : 0);
    }

    private int right(int node) {
      return tape.operand(node, 2);
    }

    void linearise() {
      defined = Double.isFinite(values[values.length - 1]);
      Arrays.fill(adjoints, 0);
      adjoints[values.length - 1] = 1;
      for (int node = values.length - 1; node >= 0; node--) {
        if (tape.ops()[node].arity() > 0) {
          for (int k = 0; k < 3; k++) {
            arguments[0][k] = values[tape.operand(node, k)];
          }
          RULES.computeIfAbsent(tape.ops()[node], TapeObjective::rule).run(arguments, noTables, 1);
          System.arraycopy(arguments[1], 0, partials, PARTIALS * node, PARTIALS);
          adjoints[left(node)] += times(adjoints[node], arguments[1][0]);
          adjoints[right(node)] += times(adjoints[node], arguments[1][1]);
        }
      }
    }

    @Override
    public int dimension() {
      return tape.dimension();
    }

    @Override
    public double productWork() {
      return 10.0 * values.length;
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      if (!defined) {
        // Factors of 0 would hide from the product what made the value NaN.
        Arrays.fill(product, Double.NaN);
        return;
      }
      for (int node = 0, p = 0; node < values.length; node++, p += PARTIALS) {
        tangents[node] =
            tape.ops()[node] == Op.INPUT
                ? vector[(int) tape.numbers()[node]]
                : times(partials[p], tangents[left(node)])
                    + times(partials[p + 1], tangents[right(node)]);
      }
      Arrays.fill(adjointTangents, 0);
      for (int node = values.length - 1, p = PARTIALS * node; node >= 0; node--, p -= PARTIALS) {
        double leftTangent = tangents[left(node)];
        double rightTangent = tangents[right(node)];
        double own = adjointTangents[node];
        adjointTangents[left(node)] +=
            times(own, partials[p])
                + times(
                    adjoints[node],
                    times(partials[p + 2], leftTangent) + times(partials[p + 3], rightTangent));
        adjointTangents[right(node)] +=
            times(own, partials[p + 1])
                + times(
                    adjoints[node],
                    times(partials[p + 3], leftTangent) + times(partials[p + 4], rightTangent));
      }
      collect(adjointTangents, product);
    }
  }
}

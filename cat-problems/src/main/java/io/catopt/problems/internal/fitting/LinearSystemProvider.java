package io.catopt.problems.internal.fitting;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import java.util.List;
import java.util.ServiceLoader;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Provides {@code lds}, Appendix D.1 of the CAT paper. Public only for {@link ServiceLoader}.
 *
 * <p>From inputs u and noisy observations x it learns the states h and the matrices A and B:
 *
 * <pre>minimise the sum over t = 1..T−1 of ‖h(t+1) − A h(t) − B u(t)‖²/σ² + ‖x(t) − h(t)‖²</pre>
 *
 * <p>The variables are h(1), …, h(T), then A by rows, then B by rows, all started at 0.
 */
public final class LinearSystemProvider implements ProblemProvider {
  private static final Parameter<Integer> STEPS =
      Parameter.integer("T", 50, Range.atLeast(2).atMost(100_000), "number of time steps");
  private static final Parameter<Integer> ORDER =
      Parameter.integer("d", 4, Range.atLeast(1).atMost(100), "dimension of the state");
  private static final Parameter<Double> SIGMA =
      Parameter.real("sigma", 0.01, Range.above(0), "standard deviation of the state noise")
          .alias("σ");
  private static final Parameter<Integer> SEED =
      Parameter.integer("seed", 1, Range.atLeast(0), "selects the instance");

  @Override
  public String name() {
    return "lds";
  }

  @Override
  public String description() {
    return "Learning a linear dynamical system from generated data (CAT paper, D.1)";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(STEPS, ORDER, SIGMA, SEED);
  }

  @Override
  public Problem create(Settings settings) {
    int steps = settings.get(STEPS);
    int order = settings.get(ORDER);
    double sigma = settings.get(SIGMA);
    RandomMatrices random = new RandomMatrices(settings.get(SEED));
    INDArray basis = random.orthogonal(order);
    INDArray transition =
        basis.transpose().mmul(basis.mulColumnVector(random.uniform(order, 1, 0.9, 0.99)));
    INDArray control = random.normal(order, order);
    INDArray inputs = random.normal(steps, order);
    INDArray forcing =
        inputs.mmul(control.transpose()).addi(random.normal(steps, order).muli(sigma));
    INDArray states = Nd4j.zeros(DataType.DOUBLE, steps, order);
    for (int t = 0; t + 1 < steps; t++) {
      // A is symmetric, so it acts on a row as on a column.
      states.putRow(t + 1, states.getRow(t, true).mmul(transition).addi(forcing.getRow(t, true)));
    }
    Residuals residuals =
        residuals(
            inputs.toDoubleMatrix(),
            states.add(random.normal(steps, order)).toDoubleMatrix(),
            sigma);
    return Problem.of(() -> new LeastSquares(residuals), new double[residuals.dimension()])
        .withTolerance(Options.USUAL_TOLERANCE);
  }

  private static Residuals residuals(double[][] inputs, double[][] observations, double sigma) {
    int order = inputs[0].length;
    int transition = inputs.length * order;
    int control = transition + order * order;
    Residuals residuals = new Residuals(control + order * order);
    for (int t = 0; t + 1 < inputs.length; t++) {
      for (int i = 0; i < order; i++) {
        Residuals.Draft dynamics = residuals.constant(0).plus(1, (t + 1) * order + i);
        for (int j = 0; j < order; j++) {
          dynamics
              .plus(-1, transition + i * order + j, t * order + j)
              .plus(-inputs[t][j], control + i * order + j);
        }
        dynamics.addSquared(1 / (sigma * sigma));
        residuals.constant(observations[t][i]).plus(-1, t * order + i).addSquared(1);
      }
    }
    return residuals;
  }
}

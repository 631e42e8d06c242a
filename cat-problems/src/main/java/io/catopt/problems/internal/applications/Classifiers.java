package io.catopt.problems.internal.applications;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.RealArray;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Logistic and softmax regression, each with the penalty ½λ‖w‖². Public only for the providers. */
public final class Classifiers {
  private static final Parameter<String> DATA =
      Tables.data("a LIBSVM file, or a table whose last column is the class");
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 1, Range.atLeast(0), "weight of the penalty");
  private static final Parameter<Integer> ROWS =
      Parameter.integer(
          "rows", 500, Range.atLeast(1).atMost(10_000_000), "rows of the synthetic data");
  private static final Parameter<Integer> FEATURES =
      Parameter.integer(
          "features", 10, Range.atLeast(1).atMost(100_000), "features of the synthetic data");
  private static final Parameter<Integer> CLASSES =
      Parameter.integer(
          "classes", 3, Range.atLeast(2).atMost(1000), "classes of the synthetic data");

  private Classifiers() {}

  /** Returns logistic regression, without an intercept. The later label is the positive one. */
  public static Problem logistic(Examples examples, double lambda) {
    List<Examples.Label> labels = examples.labels();
    if (labels.size() > 2) {
      int third = IntStream.of(examples.classes()).distinct().skip(2).findFirst().orElseThrow();
      throw labels
          .get(third)
          .error()
          .apply(
              labels.get(third).text() + " is a third class, but logistic takes two; use softmax");
    }
    int positive = labels.size() == 1 && labels.get(0).number() > 0 ? 0 : 1;
    RealArray signs =
        RealArray.of(
            IntStream.of(examples.classes()).mapToDouble(k -> k == positive ? -1 : 1).toArray());
    RealArray features = examples.features().matrix(false);
    return Autodiff.ofArrays(
        new double[features.columns()],
        w -> features.matmul(w).times(signs).map(Real::softplus).sum().plus(penalty(w, lambda)));
  }

  /** Returns softmax regression. Each class has its weights in x, and then its intercept. */
  public static Problem softmax(Examples examples, double lambda) {
    RealArray features = examples.features().matrix(true);
    int width = features.columns();
    int classes = examples.labels().size();
    if ((long) width * classes >= Integer.MAX_VALUE) {
      throw new InputException(
          "%s classes of %s features are too many variables".formatted(classes, width - 1));
    }
    return Autodiff.ofArrays(
        new double[width * classes],
        w -> {
          RealArray scores = features.matmul(w.reshape(classes, width).transpose());
          return scores
              .rowLogSumExp()
              .minus(scores.pick(examples.classes()))
              .sum()
              .plus(penalty(w, lambda));
        });
  }

  private static RealArray penalty(RealArray w, double lambda) {
    return w.square().sum().times(lambda / 2);
  }

  private static Problem problem(
      Settings settings, int classes, BiFunction<Examples, Double, Problem> model) {
    Examples examples =
        settings.has(DATA)
            ? Examples.read(TextFile.path(settings.get(DATA)))
            : Examples.synthetic(
                settings.get(ROWS), settings.get(FEATURES), classes, settings.get(Tables.SEED));
    return Tables.noted(
        model.apply(examples, settings.get(LAMBDA)),
        settings.has(DATA)
            ? "%s rows, %s classes".formatted(examples.classes().length, examples.labels().size())
            : "synthetic data");
  }

  /** Provides {@code logistic}. */
  public static final class Logistic extends Application {
    /** Declares it. */
    public Logistic() {
      super(
          "logistic",
          "Logistic regression with a ridge penalty",
          List.of(DATA, LAMBDA, ROWS, FEATURES, Tables.SEED),
          settings -> problem(settings, 2, Classifiers::logistic));
    }
  }

  /** Provides {@code softmax}. */
  public static final class Softmax extends Application {
    /** Declares it. */
    public Softmax() {
      super(
          "softmax",
          "Softmax regression with a ridge penalty",
          List.of(DATA, LAMBDA, ROWS, FEATURES, CLASSES, Tables.SEED),
          settings -> problem(settings, settings.get(CLASSES), Classifiers::softmax));
    }
  }
}

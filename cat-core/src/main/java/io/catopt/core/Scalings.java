package io.catopt.core;

import io.catopt.api.InputException;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.Site;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.ScalingProvider;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The built-in scalings. Not API: beyond this package only ServiceLoader uses them. */
final class Scalings {
  static final Scaling OFF = site -> null;

  private static final Parameter<Double> SIZE = Parameter.real("size", 1, Range.above(0), "");

  private Scalings() {}

  /** Sizes that the user gives. */
  record Typical(double[] given) implements Scaling {
    Typical {
      given = DoubleStream.of(given).map(SIZE::check).toArray();
    }

    @Override
    public double[] sizes(Site site) {
      if (given.length != site.point().length) {
        throw new InputException(
            "there are "
                + given.length
                + " typical sizes, but "
                + site.point().length
                + " variables");
      }
      return given;
    }
  }

  /** Provides {@code off}. */
  public static final class Off extends Declared<Scaling> implements ScalingProvider {
    public Off() {
      super("off", "The Euclidean ball", List.of(), s -> OFF);
    }
  }

  /** Provides {@code auto}. */
  public static final class Auto extends Declared<Scaling> implements ScalingProvider {
    private static final Parameter<Boolean> SPREAD =
        Parameter.flag(
            "spread",
            true,
            "where step after step moves only a few of many variables, give the others more room");

    public Auto() {
      super(
          "auto",
          "By curvature, where the first Hessian or the tolerance auto calls for it",
          List.of(SPREAD),
          s ->
              s.get(SPREAD)
                  ? new Spreading(new CurvatureScaling(false))
                  : new CurvatureScaling(false));
    }
  }

  /** Provides {@code curvature}. */
  public static final class ByCurvature extends Declared<Scaling> implements ScalingProvider {
    public ByCurvature() {
      super(
          "curvature",
          "By each variable's largest recent curvature, always",
          List.of(),
          s -> new CurvatureScaling(true));
    }
  }

  /** Provides {@code typical}. */
  public static final class ByTypicalSizes extends Declared<Scaling> implements ScalingProvider {
    private static final Parameter<String> SIZES =
        Parameter.text("sizes", "", "a typical size for each variable, such as 1e-9,1e9");

    public ByTypicalSizes() {
      super(
          "typical",
          "By the typical sizes that you give",
          List.of(SIZES),
          s -> {
            if (!s.has(SIZES)) {
              throw new InputException("give each variable's size, as in scaling.sizes=1e-9,1e9");
            }
            return new Typical(
                Stream.of(s.get(SIZES).split(",", -1))
                    .mapToDouble(size -> SIZE.parse(size.strip()))
                    .toArray());
          });
    }
  }
}

package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.RealArray;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Provides {@code denoise}. Public only for {@link java.util.ServiceLoader} and the benchmarks. */
public final class DenoiseProvider extends Application {
  private static final Parameter<String> DATA = Tables.data("a table of pixels, from about 0 to 1");
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 0.1, Range.atLeast(0), "weight of the variation");

  /** What is added to each squared slope, so that the variation is smooth. */
  private static final double SMOOTHING = 1e-4;

  /** Declares it. */
  public DenoiseProvider() {
    super(
        "denoise",
        "Smoothed total-variation denoising of an image",
        List.of(DATA, LAMBDA, Tables.SEED),
        DenoiseProvider::problem);
  }

  private static Problem problem(Settings settings) {
    double[][] image =
        settings.has(DATA)
            ? Tables.read(
                settings.get(DATA),
                (rows, columns) -> rows > 1 && columns > 1,
                "at least two of each")
            : noisyDisc(settings.get(Tables.SEED));
    return Tables.noted(
        problem(image, settings.get(LAMBDA)),
        settings.has(DATA)
            ? "%s x %s pixels".formatted(image.length, image[0].length)
            : "synthetic data");
  }

  /** The variables are the pixels by rows, and start as the image. */
  public static Problem problem(double[][] image, double lambda) {
    int width = image[0].length;
    double[] noisy = Stream.of(image).flatMapToDouble(DoubleStream::of).toArray();
    int[] inner =
        IntStream.range(0, noisy.length - width).filter(k -> k % width < width - 1).toArray();
    return Autodiff.ofArrays(
        noisy,
        u -> {
          RealArray here = u.gather(inner);
          RealArray down = u.slice(width, noisy.length).gather(inner).minus(here);
          RealArray across = u.slice(1, noisy.length).gather(inner).minus(here);
          RealArray variation = down.square().plus(across.square()).plus(SMOOTHING).map(Real::sqrt);
          return u.minus(RealArray.of(noisy))
              .square()
              .sum()
              .times(0.5)
              .plus(variation.sum().times(lambda));
        });
  }

  private static double[][] noisyDisc(long seed) {
    double[][] image = Tables.normal(32, 32, 0.1, new SplittableRandom(seed));
    for (int i = 0; i < image.length; i++) {
      for (int j = 0; j < image.length; j++) {
        image[i][j] += Math.hypot(i - 14, j - 18) < 9 ? 0.8 : 0.2;
      }
    }
    return image;
  }
}

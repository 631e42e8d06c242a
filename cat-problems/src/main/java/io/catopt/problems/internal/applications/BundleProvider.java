package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.ResidualBlock;
import java.util.List;

/** Provides {@code bundle}. Public only for {@link java.util.ServiceLoader}. */
public final class BundleProvider extends Application {
  private static final Parameter<String> DATA = Tables.data("a BAL file, also packed");

  /** Below this squared angle, the rotation's coefficients are their series. */
  private static final double SMALL_TURN = 1e-8;

  /** Declares it. */
  public BundleProvider() {
    super(
        "bundle",
        "Bundle adjustment: cameras and points from their images",
        List.of(DATA, Tables.SEED),
        BundleProvider::problem);
  }

  private static Problem problem(Settings settings) {
    Scene scene =
        settings.has(DATA)
            ? Scene.read(TextFile.path(settings.get(DATA)))
            : Scene.synthetic(6, 40, settings.get(Tables.SEED));
    ResidualBlock pixel = ResidualBlock.of(Scene.CAMERA + Scene.POINT, 2, BundleProvider::error);
    Problem problem =
        Autodiff.leastSquares(scene.start(), pixel.over(scene.indices(), scene.pixels()));
    return Tables.noted(problem, scene.note());
  }

  /** Turns the point by Rodrigues' formula, moves it, projects it and distorts its image. */
  private static Real[] error(Real[] v, Real[] pixel) {
    Real squaredAngle = Real.sum(3, i -> v[i].square());
    // The side that is not in use stays finite, so a camera may start unturned.
    Real angle = squaredAngle.max(SMALL_TURN / 2).sqrt();
    Real small = Real.of(SMALL_TURN);
    Real sinc =
        Real.ifLess(
            squaredAngle, small, squaredAngle.dividedBy(-6).plus(1), angle.sin().dividedBy(angle));
    Real versine =
        Real.ifLess(
            squaredAngle,
            small,
            squaredAngle.dividedBy(-24).plus(0.5),
            angle.times(0.5).sin().dividedBy(angle).square().times(2));
    Real cos = Real.of(1).minus(versine.times(squaredAngle));
    Real along = Real.sum(3, i -> v[i].times(v[9 + i])).times(versine);
    Real[] moved = new Real[3];
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      Real cross = v[j].times(v[9 + k]).minus(v[k].times(v[9 + j]));
      moved[i] = v[9 + i].times(cos).plus(cross.times(sinc)).plus(v[i].times(along)).plus(v[3 + i]);
    }
    Real across = moved[0].dividedBy(moved[2]).negate();
    Real up = moved[1].dividedBy(moved[2]).negate();
    Real radial = across.square().plus(up.square());
    Real gain = v[6].times(radial.times(v[7].plus(v[8].times(radial))).plus(1));
    return new Real[] {gain.times(across).minus(pixel[0]), gain.times(up).minus(pixel[1])};
  }
}

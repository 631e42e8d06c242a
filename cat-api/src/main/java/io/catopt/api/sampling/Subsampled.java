package io.catopt.api.sampling;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.InputException;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.HessianProvider;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The Hessian of a {@link io.catopt.api.SumOverRows} from a share of its rows, drawn anew for each
 * step without replacement. f, its gradient and the verdict use all the rows. Its name in specs is
 * {@code subsampled}.
 */
public final class Subsampled implements HessianModel {
  private static final Parameter<Double> SHARE =
      Parameter.real("share", 0.1, Range.above(0).atMost(1), "share of the rows in each sample");
  private static final Parameter<Integer> SEED =
      Parameter.integer("seed", 1, Range.atLeast(0), "selects the samples");

  private final double share;
  private final long seed;
  private final SplittableRandom random;

  private Subsampled(double share, long seed) {
    this.share = share;
    this.seed = seed;
    this.random = new SplittableRandom(seed);
  }

  /**
   * Returns the model that takes this share of the rows, rounded up. Runs of one seed are alike.
   */
  public static HessianModel of(double share, long seed) {
    return new Subsampled(SHARE.check(share), seed);
  }

  @Override
  public HessianModel forRun() {
    return new Subsampled(share, seed);
  }

  @Override
  public Hessian at(double[] gradient, Supplier<Hessian> exact) {
    throw new InputException("a subsampled Hessian needs more than the exact one");
  }

  /** Each row is taken with the chance that the rows left have of filling the places left. */
  @Override
  public Hessian at(Source source) {
    int rows = source.rows();
    int[] chosen = new int[(int) Math.ceil(share * rows)];
    for (int row = 0, taken = 0; taken < chosen.length; row++) {
      if (random.nextInt(rows - row) < chosen.length - taken) {
        chosen[taken++] = row;
      }
    }
    return source.sampled(chosen);
  }

  @Override
  public boolean changesOnRejection() {
    return true;
  }

  /** Provides {@code subsampled}. Not API: only {@link java.util.ServiceLoader} uses it. */
  public static final class Named extends Declared<HessianModel> implements HessianProvider {
    /** Declares it. */
    public Named() {
      super(
          "subsampled",
          "The Hessian of a random share of the rows of data",
          List.of(SHARE, SEED),
          s -> of(s.get(SHARE), s.get(SEED)));
    }

    @Override
    public boolean givesWay() {
      return true;
    }
  }
}

package io.catopt.api.secant;

import io.catopt.api.HessianModel;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.HessianProvider;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import java.util.List;

/** The built-in Hessians that need only gradients. Each also has a name for specs. */
public final class Secants {
  private static final Parameter<Integer> MEMORY =
      Parameter.integer("memory", 10, Range.atLeast(1), "steps remembered");

  private Secants() {}

  /** Returns {@code sr1}: the dense symmetric rank-one update, which may be indefinite. */
  public static HessianModel sr1() {
    return new DenseSecant(false);
  }

  /** Returns {@code bfgs}: the dense update, kept positive definite by Powell's damping. */
  public static HessianModel bfgs() {
    return new DenseSecant(true);
  }

  /** Returns {@code lbfgs}: that update from the last few steps, in memory linear in n. */
  public static HessianModel limitedMemory(int steps) {
    return new LimitedSecant(MEMORY.check(steps));
  }

  /** The names. Not API: only {@link java.util.ServiceLoader} uses them. */
  static final class Providers {
    private Providers() {}

    /** Provides {@code sr1}. */
    public static final class Sr1 extends Declared<HessianModel> implements HessianProvider {
      public Sr1() {
        super("sr1", "Symmetric rank-one updates from gradients; dense", List.of(), s -> sr1());
      }
    }

    /** Provides {@code bfgs}. */
    public static final class Bfgs extends Declared<HessianModel> implements HessianProvider {
      public Bfgs() {
        super("bfgs", "Damped BFGS updates from gradients; dense", List.of(), s -> bfgs());
      }
    }

    /** Provides {@code lbfgs}. */
    public static final class Limited extends Declared<HessianModel> implements HessianProvider {
      public Limited() {
        super(
            "lbfgs",
            "BFGS from the last few steps; matrix-free",
            List.of(MEMORY),
            s -> limitedMemory(s.get(MEMORY)));
      }
    }
  }
}

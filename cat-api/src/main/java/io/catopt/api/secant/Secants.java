package io.catopt.api.secant;

import io.catopt.api.HessianModel;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.HessianProvider;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import java.util.List;

/** The built-in Hessians that learn from gradients. Each also has a name for specs. */
public final class Secants {
  private static final Parameter<Integer> MEMORY =
      Parameter.integer("memory", 10, Range.atLeast(1), "steps remembered");

  private static final Parameter<Integer> STEPS =
      Parameter.integer("steps", 10, Range.atLeast(1), "the most steps for each Hessian");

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

  /** Returns {@code restarted}: dense BFGS, started anew from the Hessian every few steps. */
  public static HessianModel restarted(int steps) {
    return new RestartedSecant(STEPS.check(steps));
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

    /** Provides {@code restarted}. */
    public static final class Restarted extends Declared<HessianModel> implements HessianProvider {
      public Restarted() {
        super(
            "restarted",
            "BFGS updates of the Hessian, which is evaluated anew every few steps; dense",
            List.of(STEPS),
            s -> restarted(s.get(STEPS)));
      }

      @Override
      public boolean givesWay() {
        return true;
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

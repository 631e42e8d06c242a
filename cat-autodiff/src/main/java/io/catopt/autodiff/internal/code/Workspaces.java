package io.catopt.autodiff.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run's work spaces, of which there are at most three. The last Hessian needs its own to stay
 * as it is. That of the last gradient stays too, since the next Hessian is usually taken there,
 * after some values elsewhere.
 */
public final class Workspaces<T extends Workspaces.Workspace> {
  /** What has been computed at one point. */
  public interface Workspace {
    /** Returns whether this is its point. */
    boolean isAt(double[] x);

    /** Forgets its point, and takes another. */
    void moveTo(double[] x);
  }

  private final Supplier<T> maker;
  private final List<T> made = new ArrayList<>();
  private @Nullable T ofGradient;
  private @Nullable T ofHessian;

  /** Makes them as they are needed. */
  public Workspaces(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Returns one that is at x until the next call. */
  public T forValue(double[] x) {
    T free = null;
    for (T space : made) {
      if (space.isAt(x)) {
        return space;
      }
      free = free != null || space == ofGradient || space == ofHessian ? free : space;
    }
    if (free == null) {
      free = maker.get();
      made.add(free);
    }
    free.moveTo(x);
    return free;
  }

  /** Returns one that is at x until the next gradient. */
  public T forGradient(double[] x) {
    ofGradient = null;
    ofGradient = forValue(x);
    return ofGradient;
  }

  /** Returns one that is at x until the next Hessian. */
  public T forHessian(double[] x) {
    ofHessian = forValue(x);
    return ofHessian;
  }
}

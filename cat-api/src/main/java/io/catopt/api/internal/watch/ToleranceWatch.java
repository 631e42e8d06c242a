package io.catopt.api.internal.watch;

import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A listener that is also told of every use of the tolerance. Where none could have gone otherwise
 * at a looser tolerance, a run at that one would have taken the same path, and ended on it.
 */
public interface ToleranceWatch extends IterationListener {
  /** A run begins. */
  void begins();

  /** The method declared that its steps depend on the tolerance. */
  void dependedOn();

  /** The method asked whether this gradient norm is within the tolerance. */
  void compared(double gradientNorm);

  /**
   * The run applies its test to the current point.
   *
   * @param plain false if the method has added a test of its own
   */
  void tested(Iteration current, double tolerance, boolean plain);

  /** Returns the watch among these listeners, if there is one. */
  static @Nullable ToleranceWatch among(List<IterationListener> listeners) {
    for (IterationListener listener : listeners) {
      if (listener instanceof ToleranceWatch watch) {
        return watch;
      }
    }
    return null;
  }
}

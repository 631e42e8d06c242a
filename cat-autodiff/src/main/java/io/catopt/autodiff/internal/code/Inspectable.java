package io.catopt.autodiff.internal.code;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import java.util.stream.Stream;

/** A Hessian that can tell without a product that nothing went wrong in computing it. */
public interface Inspectable {
  /** Returns whether all the numbers that it holds are finite. */
  boolean isFinite();

  /** Returns whether a Hessian is known to be finite in this way. */
  static boolean provesFinite(Hessian hessian) {
    return hessian instanceof Inspectable known && known.isFinite();
  }

  /** Returns whether some arrays are finite throughout. */
  static boolean allFinite(double[]... arrays) {
    return Stream.of(arrays).allMatch(array -> Vectors.firstNonFinite(array, 0, array.length) < 0);
  }
}

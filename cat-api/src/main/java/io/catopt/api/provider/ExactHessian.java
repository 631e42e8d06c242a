package io.catopt.api.provider;

import io.catopt.api.HessianModel;
import java.util.List;

/** The name of the default Hessian. Not API: beyond this package only ServiceLoader uses it. */
final class ExactHessian {
  private ExactHessian() {}

  /** Provides {@code exact}. */
  public static final class Named extends Declared<HessianModel> implements HessianProvider {
    public Named() {
      super("exact", "The objective's own Hessian", List.of(), settings -> HessianModel.EXACT);
    }
  }
}

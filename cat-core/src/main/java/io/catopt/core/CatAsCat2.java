package io.catopt.core;

import io.catopt.api.provider.Spec;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a spec of {@code cat} as one of {@code cat2} with each of the differences turned off. */
final class CatAsCat2 {
  private static final Spec LOOP =
      Spec.parse(
          "cat2:r1=1,gamma1=0,residual=trial,krylov-first=false,correction=false,"
              + "rounding-estimate=false,accept=paper,scaling=off,improve=none,hessian=exact");
  private static final Spec RATIO = Spec.parse("cat2:lazy-gradient=false,min-ratio=false");
  private static final Spec RADIUS =
      Spec.parse("cat2:keep-radius=false,shrink-from-step=false,fit-radius=false,damping=false");

  private CatAsCat2() {}

  /** Takes a spec whose keys have their main names. */
  static Spec of(Spec cat) {
    Map<String, String> given = new LinkedHashMap<>(cat.values());
    Map<String, String> values = new LinkedHashMap<>(LOOP.values());
    given.remove("ratio", "cat");
    given.remove("radius", "cat");
    if (!given.containsKey("ratio")) {
      values.putAll(RATIO.values());
    }
    String omega = given.getOrDefault("omega", given.get("radius.omega"));
    given.remove("omega");
    if (!given.containsKey("radius")) {
      given.remove("radius.omega");
      values.putAll(RADIUS.values());
      String factor = omega != null ? omega : CatParameters.OMEGA.defaultValue().toString();
      values.put("omega1", factor);
      values.put("omega2", factor);
    }
    values.putAll(given);
    Spec spec = Spec.named(LOOP.name());
    for (Map.Entry<String, String> value : values.entrySet()) {
      spec = spec.with(value.getKey(), value.getValue());
    }
    return spec;
  }
}

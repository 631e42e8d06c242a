package io.catopt.api.provider;

import io.catopt.api.InputException;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The checked values of a provider's parameters. Immutable. */
public final class Settings {
  private static final String NESTED = Parameter.SUBPROBLEM.name() + ".";

  private final Catalog catalog;
  private final Spec spec;

  /** Checks what was given against the declarations, and puts each key under its main name. */
  Settings(Catalog catalog, Provider<?> provider, Spec given) {
    List<Parameter<?>> declared = provider.parameters();
    boolean nests = declared.contains(Parameter.SUBPROBLEM);
    Spec checked = Spec.named(provider.name());
    for (Map.Entry<String, String> entry : given.values().entrySet()) {
      String key = entry.getKey().toLowerCase(Locale.ROOT);
      if (nests && key.startsWith(NESTED)) {
        checked = checked.with(key, entry.getValue());
        continue;
      }
      Parameter<?> parameter =
          declared.stream()
              .filter(p -> p.hasName(key))
              .findFirst()
              .orElseThrow(
                  () ->
                      Names.unknown(
                          "parameter",
                          entry.getKey(),
                          declared.stream().map(Parameter::name).toList()));
      if (checked.values().containsKey(parameter.name())) {
        throw new InputException(parameter.name() + " is given twice");
      }
      checked = checked.with(parameter.name(), parameter.parse(entry.getValue()));
    }
    this.catalog = catalog;
    this.spec = checked;
  }

  /** Returns the value given, or else the default. */
  public <T> T get(Parameter<T> parameter) {
    String text = spec.values().get(parameter.name());
    return text == null ? parameter.defaultValue() : parameter.parse(text);
  }

  /** Returns whether a value was given. */
  public boolean has(Parameter<?> parameter) {
    return spec.values().containsKey(parameter.name());
  }

  /** Refuses the settings, stating the inequality, unless one value is at most the other. */
  public void requireOrdered(Parameter<Double> low, Parameter<Double> high) {
    if (get(low) > get(high)) {
      throw new RequirementException(
          "the parameters must satisfy "
              + low.name()
              + " <= "
              + high.name()
              + ", but are "
              + Parameter.format(get(low))
              + " and "
              + Parameter.format(get(high)));
    }
  }

  /** Returns the subproblem solver that {@link Parameter#SUBPROBLEM} names. */
  public SubproblemSolver subproblemSolver() {
    Spec nested = Spec.named(get(Parameter.SUBPROBLEM));
    for (Map.Entry<String, String> entry : spec.values().entrySet()) {
      if (entry.getKey().startsWith(NESTED)) {
        nested = nested.with(entry.getKey().substring(NESTED.length()), entry.getValue());
      }
    }
    return catalog.subproblemSolvers().create(nested);
  }

  Spec spec() {
    return spec;
  }
}

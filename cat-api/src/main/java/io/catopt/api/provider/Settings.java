package io.catopt.api.provider;

import static java.util.Objects.requireNonNull;

import io.catopt.api.HessianModel;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The checked values of a provider's parameters, and the parts that they name. Immutable. */
public final class Settings {
  private final Supplier<Catalog> catalog;
  private final Provider<?> provider;
  private final Spec spec;

  /** The parts that were given as objects, and not by name. */
  private final Map<Kind<?>, Object> objects;

  private Settings(
      Supplier<Catalog> catalog, Provider<?> provider, Spec spec, Map<Kind<?>, Object> objects) {
    this.catalog = catalog;
    this.provider = provider;
    this.spec = spec;
    this.objects = objects;
  }

  /** Checks what was given against the declarations, and puts each key under its main name. */
  static Settings of(Supplier<Catalog> catalog, Provider<?> provider, Spec given) {
    List<Parameter<?>> declared = provider.parameters();
    Spec checked = Spec.named(provider.name());
    for (Map.Entry<String, String> entry : given.values().entrySet()) {
      String key = entry.getKey().toLowerCase(Locale.ROOT);
      if (declared.stream().anyMatch(p -> p.kind().isPresent() && key.startsWith(p.name() + "."))) {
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
    return new Settings(catalog, provider, checked, Map.of());
  }

  /** Returns a provider's defaults, for a builder to change. Parts come from the class path. */
  public static Settings defaults(Provider<?> provider) {
    return new Settings(Catalog::onDemand, provider, Spec.named(provider.name()), Map.of());
  }

  /** Returns these settings with one value, which is checked. */
  public <T> Settings with(Parameter<T> parameter, T value) {
    return new Settings(
        catalog, provider, spec.with(parameter.name(), parameter.check(value)), objects);
  }

  /** Returns these settings with a part that is given as an object. */
  public <T> Settings with(Kind<T> kind, T part) {
    Map<Kind<?>, Object> more = new HashMap<>(objects);
    more.put(kind, requireNonNull(part));
    return new Settings(catalog, provider, spec, more);
  }

  /** Returns the provider whose settings these are. */
  public Provider<?> provider() {
    return provider;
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
    return part(Kind.SUBPROBLEM);
  }

  /** Returns a solver that runs with the model that {@link Parameter#HESSIAN} names. */
  public Solver withHessian(Solver solver) {
    HessianModel model = part(Kind.HESSIAN);
    return model == HessianModel.EXACT ? solver : new WithHessian(solver, model);
  }

  private record WithHessian(Solver solver, HessianModel model) implements Solver {
    @Override
    public Result minimize(Objective objective, double[] start, Options options) {
      return solver.minimize(objective, start, options.toBuilder().hessian(model).build());
    }

    @Override
    public boolean supportsBounds() {
      return solver.supportsBounds();
    }
  }

  /** Makes the part of this kind. */
  public <T> T part(Kind<T> kind) {
    return kind.type.cast(
        settingsOf(kind)
            .<Object>map(own -> Registry.naming(own.provider, () -> own.provider.create(own)))
            .orElseGet(() -> objects.get(kind)));
  }

  /**
   * Returns the settings of the part of this kind, unless it was given as an object. A parameter of
   * a rule also takes the value that was given to the solver under the same name, so that {@code
   * theta} and {@code ratio.theta} are one thing.
   */
  public Optional<Settings> settingsOf(Kind<?> kind) {
    if (objects.containsKey(kind)) {
      return Optional.empty();
    }
    Provider<?> chosen = chosen(kind);
    String prefix = kind.key() + ".";
    Spec nested = Spec.named(chosen.name());
    for (Map.Entry<String, String> entry : spec.values().entrySet()) {
      String key = entry.getKey();
      if (key.startsWith(prefix)) {
        nested = nested.with(key.substring(prefix.length()), entry.getValue());
      } else if (kind != Kind.SUBPROBLEM
          && kind != Kind.HESSIAN
          && chosen.parameters().stream().anyMatch(parameter -> parameter.hasName(key))) {
        if (spec.values().containsKey(prefix + key)) {
          throw new InputException(key + " is given twice, also as " + prefix + key);
        }
        nested = nested.with(key, entry.getValue());
      }
    }
    Spec given = nested;
    return Optional.of(Registry.naming(chosen, () -> of(catalog, chosen, given)));
  }

  private Provider<?> chosen(Kind<?> kind) {
    Parameter<?> choice =
        provider.parameters().stream()
            .filter(parameter -> parameter.kind().equals(Optional.of(kind)))
            .findFirst()
            .orElseGet(() -> undeclared(kind));
    String name = get(choice).toString();
    return choice
        .usualProvider()
        .filter(usual -> usual.name().equalsIgnoreCase(name) && !(usual.givesWay() && has(choice)))
        .orElseGet(() -> catalog.get().registry(kind).provider(name));
  }

  private Parameter<String> undeclared(Kind<?> kind) {
    if (kind != Kind.SUBPROBLEM) {
      throw new InputException(provider.name() + " declares no " + kind.noun());
    }
    return Parameter.SUBPROBLEM;
  }

  Spec spec() {
    return spec;
  }
}

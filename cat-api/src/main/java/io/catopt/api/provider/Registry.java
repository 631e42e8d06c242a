package io.catopt.api.provider;

import io.catopt.api.InputException;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The providers of one kind, by name in any letter case. Immutable.
 *
 * @param <T> what they make
 */
public final class Registry<T> {
  private final Catalog catalog;
  private final String kind;
  private final String module;
  private final Map<String, Provider<T>> providers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Registry(Catalog catalog, String kind, String module, Iterable<? extends Provider<T>> found) {
    this.catalog = catalog;
    this.kind = kind;
    this.module = module;
    try {
      for (Provider<T> provider : found) {
        if (!provider.name().matches("[^\\s:,]([^:,]*[^\\s:,])?")) {
          throw new InputException(
              provider.getClass().getName()
                  + " is named '"
                  + provider.name()
                  + "', but a name cannot be empty, hold ':' or ',', or start or end with a space");
        }
        // Declarations that fail should do so now, and not in the middle of a benchmark.
        provider.parameters().forEach(Parameter::name);
        Provider<T> other = providers.get(provider.name());
        if (other == null || other.givesWay()) {
          providers.put(provider.name(), provider);
        }
        if (other != null && other.givesWay() == provider.givesWay()) {
          throw new InputException(
              "two "
                  + kind
                  + "s are named '"
                  + provider.name()
                  + "': "
                  + other.getClass().getName()
                  + " and "
                  + provider.getClass().getName()
                  + "; rename or remove one");
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw new InputException(
          "a "
              + kind
              + " provider cannot be loaded: "
              + e
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
          e);
    }
  }

  /** Returns the providers, ordered by name. */
  public List<Provider<T>> providers() {
    return List.copyOf(providers.values());
  }

  /** Returns whether a provider has this name. */
  public boolean contains(String name) {
    return providers.containsKey(name);
  }

  /** Returns the provider of this name, or throws an {@link InputException} with the nearest. */
  public Provider<T> provider(String name) {
    if (providers.isEmpty()) {
      throw new InputException("no " + kind + " is on the class path; add io.catopt:" + module);
    }
    Provider<T> provider = providers.get(name);
    if (provider == null) {
      throw Names.unknown(kind, name, providers.keySet());
    }
    return provider;
  }

  /** Checks each setting, and returns the spec with main names and plainly written values. */
  public Spec resolve(Spec spec) {
    return settings(spec).spec();
  }

  /** Checks each setting, and returns them without making anything. */
  public Settings settings(Spec spec) {
    Provider<T> provider = provider(spec.name());
    return naming(provider, () -> Settings.of(() -> catalog, provider, spec));
  }

  /** Makes what a spec describes. */
  public T create(Spec spec) {
    Provider<T> provider = provider(spec.name());
    Settings settings = settings(spec);
    return naming(provider, () -> provider.create(settings));
  }

  /** Makes what a text such as {@code cat:theta=0} describes. */
  public T create(String spec) {
    return create(Spec.parse(spec));
  }

  static <R> R naming(Provider<?> provider, Supplier<R> action) {
    try {
      return action.get();
    } catch (RequirementException e) {
      throw new RequirementException(provider.name() + ": " + e.getMessage());
    } catch (UnavailableException e) {
      throw new UnavailableException(provider.name() + ": " + e.getMessage());
    } catch (InputException e) {
      throw new InputException(provider.name() + ": " + e.getMessage(), e);
    }
  }
}

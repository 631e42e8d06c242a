package io.catopt.api.provider;

import java.util.List;
import java.util.function.Function;

/**
 * The short way to write a provider: extend this, implement one of the service interfaces, and say
 * everything in the constructor.
 *
 * @param <T> what it makes
 */
public abstract class Declared<T> implements Provider<T> {
  private final String name;
  private final String description;
  private final List<Parameter<?>> parameters;
  private final Function<Settings, T> factory;

  /** Declares a provider. */
  protected Declared(
      String name,
      String description,
      List<Parameter<?>> parameters,
      Function<Settings, T> factory) {
    this.name = name;
    this.description = description;
    this.parameters = List.copyOf(parameters);
    this.factory = factory;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final List<Parameter<?>> parameters() {
    return parameters;
  }

  @Override
  public final T create(Settings settings) {
    return factory.apply(settings);
  }
}

package io.catopt.api.provider;

import io.catopt.api.InputException;
import java.util.List;

/**
 * Makes something from a name and declared parameters. Help, validation and sweeps all come from
 * the declarations. Implement one of the subinterfaces in a public class with a public constructor,
 * and list it in that interface's file under {@code META-INF/services}.
 *
 * @param <T> what it makes
 */
public interface Provider<T> {
  /** Returns the name, by convention in lower case with hyphens. */
  String name();

  /** Returns one line for {@code catopt list}. */
  String description();

  /**
   * Returns whether another provider of this name takes its place, where otherwise the two would be
   * refused. A built-in one that is new says so, lest it break a plug-in that had the name first.
   */
  default boolean givesWay() {
    return false;
  }

  /** Returns the parameters. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }

  /**
   * Makes the thing. Each setting is already within its own range.
   *
   * @throws InputException if the settings do not fit together
   */
  T create(Settings settings);
}

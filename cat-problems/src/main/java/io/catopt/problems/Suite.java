package io.catopt.problems;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Spec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** A named list of problems at their standard sizes. */
public final class Suite {
  private static final List<Suite> ALL =
      List.of(
          new Suite("mgh", "The 35 problems of More, Garbow and Hillstrom (1981); built in", false),
          new Suite(
              "paper",
              "The 67 CUTEst problems of the 2022 paper, with bounds ignored as it did",
              true),
          new Suite(
              "large",
              "114 CUTEst problems of the 2024 paper, with 100 to 123,200 variables",
              false),
          new Suite(
              "more", "53 other CUTEst problems, for checking that tuning carries over", false));

  private final String name;
  private final String description;
  private final boolean ignoresBounds;

  private Suite(String name, String description, boolean ignoresBounds) {
    this.name = name;
    this.description = description;
    this.ignoresBounds = ignoresBounds;
  }

  /** Returns the built-in suites. */
  public static List<Suite> all() {
    return ALL;
  }

  /** Returns the suite of this name, or throws an {@link InputException} with the nearest. */
  public static Suite named(String name) {
    return ALL.stream()
        .filter(suite -> suite.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> Names.unknown("suite", name, ALL.stream().map(Suite::name).toList()));
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Returns one line about it. */
  public String description() {
    return description;
  }

  /** Returns whether its problems are solved without the bounds that some declare. */
  public boolean ignoresBounds() {
    return ignoresBounds;
  }

  /** Returns its problems, such as {@code ARWHEAD:N=5000}. */
  public List<Spec> problems() {
    try (InputStream in =
        requireNonNull(Suite.class.getResourceAsStream("suites/" + name + ".txt"))) {
      return Stream.of(
              new String(in.readAllBytes(), StandardCharsets.UTF_8).strip().split("\\s+", -1))
          .map(Spec::parse)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.catopt.api.provider;

import static java.util.stream.Collectors.joining;

import io.catopt.api.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A name with settings as a user writes them: {@code name} or {@code name:key=value,key=value}. */
public final class Spec {
  /** A colon ends the name unless a separator follows, as in a Windows path. */
  private static final Pattern NAME_END = Pattern.compile(":(?![\\\\/])");

  /** A comma ends a value only before another key, so a file name may hold commas. */
  private static final Pattern VALUE_END = Pattern.compile(",(?=[^,=/\\\\]+=|\\s*$)");

  private final String name;
  private final Map<String, String> values;

  private Spec(String name, Map<String, String> values) {
    this.name = name;
    this.values = Collections.unmodifiableMap(values);
  }

  /** Returns the spec of a bare name, which is taken as it is. */
  public static Spec named(String name) {
    return new Spec(name, Map.of());
  }

  /** Reads a spec. Spaces around names and values are dropped. */
  public static Spec parse(String text) {
    String[] parts = NAME_END.split(text, 2);
    if (parts[0].isBlank()) {
      throw new InputException(
          "'" + text + "' has no name; write name or name:key=value,key=value");
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : parts.length == 1 ? new String[0] : VALUE_END.split(parts[1], -1)) {
      if (setting.isBlank()) {
        continue;
      }
      String[] pair = setting.split("=", 2);
      if (pair.length < 2 || pair[0].isBlank() || pair[1].isBlank()) {
        throw new InputException(
            "'" + setting + "' in '" + text + "' is not of the form key=value");
      }
      if (values.put(pair[0].strip(), pair[1].strip()) != null) {
        throw new InputException(pair[0].strip() + " is given twice in '" + text + "'");
      }
    }
    return new Spec(parts[0].strip(), values);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the settings, in the order given. */
  public Map<String, String> values() {
    return values;
  }

  /** Returns this spec with one setting added or replaced. */
  public Spec with(String key, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(key, Parameter.format(value));
    return new Spec(name, changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Spec spec && name.equals(spec.name) && values.equals(spec.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, values);
  }

  @Override
  public String toString() {
    return values.isEmpty()
        ? name
        : values.entrySet().stream()
            .map(e -> e.getKey() + "=" + e.getValue())
            .collect(joining(",", name + ":", ""));
  }
}

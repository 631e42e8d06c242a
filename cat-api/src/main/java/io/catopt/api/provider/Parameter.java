package io.catopt.api.provider;

import io.catopt.api.InputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A typed parameter with its default and range, declared once. Immutable.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
  private static final String FILE = "a file";
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /**
   * The parameter by which a solver takes a subproblem solver; see {@link
   * Settings#subproblemSolver}. That solver's own keys are written {@code subproblem.KEY}.
   */
  public static final Parameter<String> SUBPROBLEM =
      text("subproblem", "auto", "the subproblem solver").naming(Kind.SUBPROBLEM, null);

  /** The parameter by which a solver takes a Hessian model; see {@link Settings#withHessian}. */
  public static final Parameter<String> HESSIAN = part(Kind.HESSIAN, new ExactHessian.Named());

  private final List<String> names;
  private final T defaultValue;
  private final String description;
  private final Domain<T> domain;

  /** The values that a parameter takes: in words, as read from text, and as a test. */
  private record Domain<T>(
      String rule,
      String kind,
      Function<String, Optional<T>> reader,
      Predicate<T> test,
      @Nullable Kind<?> part,
      @Nullable Provider<?> usual) {
    Domain(String rule, String kind, Function<String, Optional<T>> reader, Predicate<T> test) {
      this(rule, kind, reader, test, null, null);
    }
  }

  private Parameter(List<String> names, T defaultValue, String description, Domain<T> domain) {
    this.names = names;
    this.defaultValue = defaultValue;
    this.description = description;
    this.domain = domain;
  }

  /** Declares a real number. */
  public static Parameter<Double> real(
      String name, double defaultValue, Range range, String description) {
    return new Parameter<>(
        List.of(name),
        defaultValue,
        description,
        new Domain<>(
            range.inequality(name),
            "a number",
            text -> readReal(text).or(() -> readInfinity(text).filter(range::contains)),
            range::contains));
  }

  /** Declares a whole number. */
  public static Parameter<Integer> integer(
      String name, int defaultValue, Range range, String description) {
    Function<String, Optional<Integer>> reader =
        text -> readReal(text).filter(v -> v == v.intValue()).map(Double::intValue);
    return new Parameter<>(
        List.of(name),
        defaultValue,
        description,
        new Domain<>(
            range.inequality(name), "a whole number below 2^31", reader, v -> range.contains(v)));
  }

  /** Declares a choice among lower-case words, of which the first is the default. */
  public static Parameter<String> choice(String name, List<String> choices, String description) {
    List<String> words = List.copyOf(choices);
    Function<String, Optional<String>> reader =
        text -> words.stream().filter(text::equalsIgnoreCase).findFirst();
    String rule = "one of " + String.join(", ", words);
    return new Parameter<>(
        List.of(name),
        words.get(0),
        description,
        new Domain<>(rule, rule, reader, words::contains));
  }

  /** Declares a switch, written {@code true} or {@code false}. */
  public static Parameter<Boolean> flag(String name, boolean defaultValue, String description) {
    Function<String, Optional<Boolean>> reader =
        text -> Stream.of(true, false).filter(b -> b.toString().equalsIgnoreCase(text)).findFirst();
    return new Parameter<>(
        List.of(name),
        defaultValue,
        description,
        new Domain<>("true or false", "true or false", reader, b -> true));
  }

  /** Declares free text. */
  public static Parameter<String> text(String name, String defaultValue, String description) {
    return new Parameter<>(
        List.of(name),
        defaultValue,
        description,
        new Domain<>("", "text", Optional::of, s -> true));
  }

  /**
   * Declares an input file, by default none. A benchmark checksums it, and ships it to a cluster.
   */
  public static Parameter<String> file(String name, String description) {
    return new Parameter<>(
        List.of(name), "", description, new Domain<>("", FILE, Optional::of, s -> true));
  }

  /** Declares the choice of a part by its name, with the provider of the default. */
  public static <P> Parameter<String> part(Kind<P> kind, Provider<P> usual) {
    return text(kind.key(), usual.name(), "the " + kind.noun()).naming(kind, usual);
  }

  private Parameter<T> naming(Kind<?> part, @Nullable Provider<?> usual) {
    return new Parameter<>(
        names,
        defaultValue,
        description,
        new Domain<>(domain.rule, domain.kind, domain.reader, domain.test, part, usual));
  }

  /** Returns the kind of part that it names, if it does. */
  public Optional<Kind<?>> kind() {
    return Optional.ofNullable(domain.part);
  }

  Optional<Provider<?>> usualProvider() {
    return Optional.ofNullable(domain.usual);
  }

  /** Returns whether it names an input file. */
  public boolean isFile() {
    return domain.kind().equals(FILE);
  }

  /** Returns this parameter with one more name, such as its Greek letter. */
  public Parameter<T> alias(String alias) {
    return new Parameter<>(
        Stream.concat(names.stream(), Stream.of(alias)).toList(),
        defaultValue,
        description,
        domain);
  }

  /** Returns this parameter with another default. */
  public Parameter<T> withDefault(T value) {
    return new Parameter<>(names, check(value), description, domain);
  }

  /** Returns the main name. */
  public String name() {
    return names.get(0);
  }

  /** Returns whether a key names this parameter, in any letter case. */
  public boolean hasName(String key) {
    return names.stream().anyMatch(key::equalsIgnoreCase);
  }

  /** Returns the default. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Returns what it means, in a few words. */
  public String description() {
    return description;
  }

  /** Returns the values that it takes, in words or as an inequality; empty for free text. */
  public String rule() {
    return domain.rule();
  }

  /**
   * Returns the value if it is in range.
   *
   * @throws InputException that states the inequality, if not
   */
  public T check(T value) {
    if (!domain.test().test(value)) {
      throw new InputException(
          name() + " = " + format(value) + " is out of range: it must satisfy " + rule());
    }
    return value;
  }

  /** Reads and checks a value. */
  public T parse(String text) {
    return check(
        domain
            .reader()
            .apply(text)
            .orElseThrow(
                () ->
                    new InputException(
                        name() + " must be " + domain.kind() + ", but is '" + text + "'")));
  }

  /** Returns the shortest plain text that reads back as this value: 8, not 8.0. */
  public static String format(Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
      boolean plain = number == 0 || (Math.abs(number) >= 1e-4 && Math.abs(number) < 1e10);
      return plain
          ? decimal.toPlainString()
          : decimal.toString().replace("E+", "e").replace('E', 'e');
    }
    return value.toString();
  }

  private static Optional<Double> readReal(String text) {
    return DECIMAL.matcher(text).matches() ? Optional.of(Double.valueOf(text)) : Optional.empty();
  }

  private static Optional<Double> readInfinity(String text) {
    return text.matches("(?i)[+-]?inf(inity)?")
        ? Optional.of(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
        : Optional.empty();
  }
}

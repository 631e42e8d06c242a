package io.catopt.baselines.internal.bridge;

import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.UnavailableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a program says of itself when it starts. */
public record Greeting(List<Offer> offers, Map<String, String> dependencies) {
  private static final List<String> FIRST_LINES = List.of("catopt 1", "catopt 2");

  /**
   * One of its plug-ins.
   *
   * @param kind {@code solver}, {@code problem}, or the key of a kind of part
   * @param trait whether a solver takes {@code bounds}, or a subproblem solver is {@code certified}
   */
  public record Offer(
      String kind, String name, String trait, String description, List<Parameter<?>> parameters) {}

  /**
   * Reads what follows the first line.
   *
   * @throws UnavailableException if the program says that something is not installed
   */
  static Greeting read(Pipe pipe, String first) throws IOException {
    if (!FIRST_LINES.contains(first)) {
      throw new IOException(
          "it began with '" + first + "', and this catopt speaks 'catopt 1' and 'catopt 2'");
    }
    Greeting greeting = new Greeting(new ArrayList<>(), new TreeMap<>());
    for (String line = pipe.message(); !line.equals("ready"); line = pipe.message()) {
      String[] words = Arrays.copyOf((line + "   ").split(" ", 4), 4);
      switch (words[0]) {
        case "solver", "problem", "subproblem", "ratio", "radius", "accept" ->
            greeting.offers.add(
                new Offer(words[0], words[1], words[2], words[3].strip(), new ArrayList<>()));
        case "parameter" -> {
          if (greeting.offers.isEmpty()) {
            throw new IOException("it declared a parameter before any plug-in");
          }
          greeting
              .offers
              .get(greeting.offers.size() - 1)
              .parameters
              .add(parameter(words[1], words[2], words[3].strip()));
        }
        case "uses" -> greeting.dependencies.put((words[2] + " " + words[3]).strip(), words[1]);
        case "missing" -> throw new UnavailableException(line.substring(words[0].length()).strip());
        default -> throw new IOException("it sent '" + line + "', which is no part of a greeting");
      }
    }
    return greeting;
  }

  private static Parameter<?> parameter(String kind, String name, String usual) throws IOException {
    Range any = Range.atLeast(Double.NEGATIVE_INFINITY).atMost(Double.POSITIVE_INFINITY);
    return switch (kind) {
      case "real" -> withDefault(Parameter.real(name, 0, any, ""), usual);
      case "integer" -> withDefault(Parameter.integer(name, 0, any, ""), usual);
      case "flag" -> withDefault(Parameter.flag(name, false, ""), usual);
      case "text" -> Parameter.text(name, usual, "");
      case "file" -> Parameter.file(name, "");
      default ->
          throw new IOException("its parameter " + name + " has the unknown kind '" + kind + "'");
    };
  }

  private static <T> Parameter<T> withDefault(Parameter<T> parameter, String text) {
    return parameter.withDefault(parameter.parse(text));
  }
}

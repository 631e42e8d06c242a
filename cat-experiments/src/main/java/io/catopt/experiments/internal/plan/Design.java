package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How an experiment varies its solvers and problems, as the user wrote it.
 *
 * @param sweeps each as {@code key=v1,v2} or {@code key=low:high}
 * @param samples how many points fill the ranges, or 0
 * @param race if the sweeps are raced, the cost; an empty one leaves it to the race
 * @param ablation its two ends, or nothing
 * @param variations each as {@code key=v1,v2}, for every problem
 */
public record Design(
    List<String> sweeps,
    int samples,
    Optional<String> race,
    List<String> ablation,
    List<String> variations) {
  /** That of an experiment which varies nothing. */
  public static final Design PLAIN =
      new Design(List.of(), 0, Optional.empty(), List.of(), List.of());

  /** Reads options of the form {@code key=v1,v2}, and expands their ranges of whole numbers. */
  static Map<String, List<String>> axes(String noun, List<String> options) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String option : options) {
      String[] pair = option.split("=", 2);
      // With semicolons between the values, a comma can only be a decimal mark.
      String list =
          pair.length < 2
              ? ""
              : pair[1].contains(";") ? pair[1].replace(',', '.').replace(';', ',') : pair[1];
      List<String> given = Stream.of(list.split(",", -1)).map(String::strip).toList();
      if (pair[0].isBlank() || given.contains("")) {
        throw new InputException(
            "the " + noun + " '" + option + "' is not of the form key=value,value");
      }
      if (values.put(
              pair[0].strip(),
              given.stream().flatMap(value -> Ranges.expand(value).stream()).toList())
          != null) {
        throw new InputException(pair[0].strip() + " is swept twice");
      }
    }
    return values;
  }
}

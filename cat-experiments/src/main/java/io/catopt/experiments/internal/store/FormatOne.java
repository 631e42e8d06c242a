package io.catopt.experiments.internal.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.row.Origin;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads format 1, whose rows do not say what made them. Its manifest does, for all rows at once and
 * without the code, so a migrated manifest keeps that description.
 */
final class FormatOne {
  private static final String SOLVER = "format 1, solver ";
  private static final String PROBLEM = "format 1, problem ";

  private FormatOne() {}

  static Manifest manifest(String text) throws JsonProcessingException {
    Manifest old =
        Json.read(
            text,
            Manifest.class,
            Map.of("earlier", Optional.of(Map.of()), "first_limits", Optional.empty()));
    Map<String, Manifest.Item> items = new LinkedHashMap<>();
    old.solvers().forEach(item -> items.put(SOLVER + item.label(), item));
    old.problems().forEach(item -> items.put(PROBLEM + item.label(), item));
    return new Manifest(
        Manifest.FORMAT,
        old.limits(),
        old.problems(),
        old.solvers(),
        old.sweeps(),
        old.skipped(),
        old.shard(),
        old.provenance(),
        items,
        old.limits(),
        List.of());
  }

  static Origin origin(RunRecord row, Manifest manifest) {
    return new Origin(
        SOLVER + row.solver(),
        PROBLEM + row.problem(),
        requireNonNullElse(manifest.firstLimits(), manifest.limits()),
        new Recording(!row.trace().isEmpty(), 0),
        row.note().contains("bounds ignored"));
  }

  static boolean made(Origin origin) {
    return origin.solver().startsWith(SOLVER);
  }
}

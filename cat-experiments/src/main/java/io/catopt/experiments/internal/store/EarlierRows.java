package io.catopt.experiments.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.row.History;
import io.catopt.experiments.internal.row.RunRecord;
import java.util.Map;
import java.util.Optional;

/** Reads a row of the journal, and fills in the keys that earlier releases did not write. */
final class EarlierRows {
  private EarlierRows() {}

  static RunRecord read(String text) throws JsonProcessingException {
    if (text.contains("\"overdue\":false,") || text.contains("\"overdue\":true,")) {
      return Json.read(text, RunRecord.class);
    }
    // Those releases said only in the message that a run was overdue, and gave no verdict.
    boolean overdue = text.contains("\"message\":\"it hung: it ran far past the time limit");
    return Json.read(
        text,
        RunRecord.class,
        Map.of(
            "start_f", Optional.of("NaN"),
            "verdict", Optional.of(""),
            "overdue", Optional.of(overdue),
            "counters", Optional.of(Map.of()),
            "history", Optional.of(History.NONE),
            "made_by", Optional.empty()));
  }
}

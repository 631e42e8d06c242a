package io.catopt.experiments.internal.library;

import io.catopt.api.Problem;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.problems.SifFile;
import io.catopt.problems.Variation;
import java.nio.file.Path;
import java.util.Map;

/**
 * All that another process needs to make a problem.
 *
 * @param label the spec under which results show it
 * @param files the path of each file parameter, or under {@link #SIF} that of its SIF file
 */
public record ProblemSource(String label, Map<String, String> files, boolean ignoreBounds) {
  /** The key of a SIF problem's own file. */
  public static final String SIF = "";

  Problem load(Catalog catalog) {
    Spec spec = Spec.parse(label);
    return Variation.of(spec).apply(load(Variation.plain(spec), catalog));
  }

  private Problem load(Spec plain, Catalog catalog) {
    Spec spec = plain;
    String path = files.get(SIF);
    if (path == null) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        spec = spec.with(file.getKey(), file.getValue());
      }
      return catalog.problems().create(spec);
    }
    SifFile file =
        ignoreBounds ? SifFile.at(Path.of(path)).ignoringBounds() : SifFile.at(Path.of(path));
    for (Map.Entry<String, String> setting : spec.values().entrySet()) {
      file = file.with(setting.getKey(), setting.getValue());
    }
    return file.load();
  }
}

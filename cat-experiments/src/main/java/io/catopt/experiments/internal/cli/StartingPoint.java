package io.catopt.experiments.internal.cli;

import io.catopt.api.Vectors;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Spec;
import io.catopt.problems.internal.text.NumericTable;
import io.catopt.problems.internal.text.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads {@code --x0}. */
final class StartingPoint {
  private static final Parameter<Double> COMPONENT =
      Parameter.real("each number of --x0", 0, Range.atLeast(-Double.MAX_VALUE), "");

  private StartingPoint() {}

  /** Reads {@code x=1,y=2}. */
  static Map<String, Double> named(String text) {
    Map<String, Double> values = new LinkedHashMap<>();
    Spec.parse("--x0:" + text)
        .values()
        .forEach((name, number) -> values.put(name, component(number)));
    return values;
  }

  private static double component(String number) {
    return COMPONENT.parse(number.strip().replace('−', '-').replace('–', '-'));
  }

  static double[] read(String text) {
    Path file = TextFile.path(text);
    if (!Files.exists(file) && text.matches("[-−–+.\\d\\s,eE]*|[^/\\\\]*,[^/\\\\]*")) {
      return Stream.of(text.split(",", -1)).mapToDouble(StartingPoint::component).toArray();
    }
    Table table = Table.read(file);
    double[][] cells = NumericTable.read(table);
    if (cells.length > 1 && cells[0].length > 1) {
      throw table.error(
          "it has "
              + cells.length
              + " rows of "
              + cells[0].length
              + " numbers, but a starting point is one row or one column; in a column, write"
              + " decimal points");
    }
    double[] point = Stream.of(cells).flatMapToDouble(DoubleStream::of).toArray();
    int missing = Vectors.firstNonFinite(point, 0, point.length);
    if (missing >= 0) {
      throw table.error("number " + (missing + 1) + " of the starting point is missing");
    }
    return point;
  }
}

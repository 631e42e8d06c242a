package io.catopt.experiments.internal.figure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a figure shows, in no format yet. Its title may be empty. */
public sealed interface Plot {
  /** Returns the title. */
  String title();

  /** Returns the horizontal axis. */
  Axis across();

  /** Returns the vertical axis. */
  Axis up();

  /** Returns all its words. */
  default Stream<String> words() {
    return Stream.of(
            Stream.of(title(), across().label(), up().label()),
            across().names().stream(),
            up().names().stream(),
            this instanceof Curves curves
                ? curves.series().stream().map(Series::name)
                : Stream.<String>of())
        .flatMap(some -> some);
  }

  /** Curves. */
  record Curves(String title, Axis across, Axis up, List<Series> series) implements Plot {
    List<Series> drawn() {
      return series.stream().flatMap(Series::withStrokes).toList();
    }

    Span acrossSpan() {
      return Span.of(
          across, drawn().stream().flatMapToDouble(curve -> Arrays.stream(curve.x())), 0.02);
    }

    Span upSpan() {
      return Span.of(up, drawn().stream().flatMapToDouble(curve -> Arrays.stream(curve.y())), 0.03);
    }
  }

  /**
   * A grid of positive numbers over two axes of categories, coloured logarithmically from {@code
   * least} to {@code most} on a scale that keeps its order in grey.
   */
  record HeatMap(
      String title,
      Axis across,
      Axis up,
      String quantity,
      double least,
      double most,
      List<Cell> cells)
      implements Plot {
    /** Points of the viridis scale, from low values to high. */
    static final List<Integer> SCALE =
        List.of(0xFDE725, 0x7AD151, 0x22A884, 0x2A788E, 0x414487, 0x440154);

    private static final int CHARACTERS_ACROSS = 44;
    private static final int MOST_ROWS = 12;

    Span scale() {
      return Span.of(Axis.logarithmic(quantity), DoubleStream.of(least, most), 0);
    }

    /** Returns the place of a value on the scale, from 0 to 1. */
    double level(double value) {
      Span scale = scale();
      return (Math.log10(value) - scale.low()) / (scale.high() - scale.low());
    }

    static int colourAt(double level) {
      double place = Math.max(0, Math.min(1, level)) * (SCALE.size() - 1);
      int below = Math.min((int) place, SCALE.size() - 2);
      int colour = 0;
      for (int shift = 0; shift <= 16; shift += 8) {
        double channel =
            (SCALE.get(below) >> shift & 0xFF) * (below + 1 - place)
                + (SCALE.get(below + 1) >> shift & 0xFF) * (place - below);
        colour |= (int) Math.round(channel) << shift;
      }
      return colour;
    }

    int colour(Cell cell) {
      return Double.isNaN(cell.value) ? 0xEEEEEE : colourAt(level(cell.value));
    }

    /**
     * Returns each cell's lines: its value and then its failures, as far as they fit at a size that
     * can be read.
     */
    Function<Cell, List<String>> texts() {
      int room = CHARACTERS_ACROSS / across.names().size() - 1;
      boolean values =
          up.names().size() <= MOST_ROWS
              && cells.stream().allMatch(cell -> cell.text.length() <= room);
      boolean failures =
          values && 2 * up.names().size() <= MOST_ROWS && "9 failed".length() <= room + 1;
      return cell ->
          !values
              ? List.of()
              : failures && cell.failures > 0
                  ? List.of(cell.text, cell.failures + " failed")
                  : List.of(cell.text);
    }
  }

  /** One cell of a heat map. Its value is NaN if it was not run. */
  record Cell(int column, int row, double value, String text, long failures, boolean framed) {}
}

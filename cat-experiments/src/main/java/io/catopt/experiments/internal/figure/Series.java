package io.catopt.experiments.internal.figure;

import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.io.Words;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One curve. A point that is NaN leaves a gap.
 *
 * @param name its entry in the legend, or nothing
 * @param style picks its colour and dash, so that a solver has the same in every figure
 * @param low with {@code high}, an interval around each y; or both are empty
 */
public record Series(
    String name, Kind kind, int style, double[] x, double[] y, double[] low, double[] high) {
  /** Okabe and Ito's palette, without the yellow that is faint on white. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x000000, 0x56B4E9
  };

  /** In points. With them, curves stay apart in grey too. */
  private static final float[][] DASHES = {{}, {4, 2}, {1, 1.5f}, {5, 1.5f, 1, 1.5f}, {2.5f, 2.5f}};

  private static final int LONGEST_NAME = 42;

  /** How it is drawn. */
  public enum Kind {
    LINE,
    /** A line with a dot at each point. */
    MARKED,
    /** A dot at each point, and no line. */
    DOTS,
    CROSSES,
    /** Filled down or up to 0. */
    AREA,
    /** A thin grey line, as for a tolerance or a contour. */
    GUIDE
  }

  /** Creates one without intervals. */
  public Series(String name, Kind kind, int style, double[] x, double[] y) {
    this(name, kind, style, x, y, new double[0], new double[0]);
  }

  /** Returns a horizontal guide. */
  public static Series level(String name, double from, double to, double y) {
    return new Series(name, Kind.GUIDE, 1, new double[] {from, to}, new double[] {y, y});
  }

  String legend() {
    return Words.shortened(Symbols.typeset(name), LONGEST_NAME);
  }

  int colour() {
    return kind == Kind.GUIDE ? 0x888888 : COLOURS[style % COLOURS.length];
  }

  float[] dashes() {
    return kind == Kind.AREA ? DASHES[0] : DASHES[style % DASHES.length];
  }

  /** Returns the line's width in points. */
  float width() {
    return kind == Kind.GUIDE ? 0.5f : 1;
  }

  /** Returns it, and before it its intervals as upright strokes. */
  Stream<Series> withStrokes() {
    if (low.length == 0) {
      return Stream.of(this);
    }
    double[] across = Arrays.stream(x).flatMap(at -> DoubleStream.of(at, at, Double.NaN)).toArray();
    double[] up =
        IntStream.range(0, x.length)
            .boxed()
            .flatMapToDouble(i -> DoubleStream.of(low[i], high[i], Double.NaN))
            .toArray();
    // This style has the same colour, and no dashes.
    int solid =
        IntStream.iterate(style, k -> k + COLOURS.length)
            .filter(k -> k % DASHES.length == 0)
            .findFirst()
            .orElseThrow();
    return Stream.of(new Series("", Kind.LINE, solid, across, up), this);
  }
}

package io.catopt.sif;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.sif.internal.cards.SifCompiler;
import java.nio.file.Path;
import java.util.Map;

/** Reads and compiles a problem in the Standard Input Format of CUTEst. */
public final class SifReader {
  private SifReader() {}

  /**
   * Reads a file at its default size.
   *
   * @throws InputException with the file, line and cause, if it is malformed or has constraints
   */
  public static Problem read(Path file) {
    return read(file, Map.of(), false);
  }

  /**
   * Does the same with values for the parameters that the file marks with {@code $-PARAMETER}.
   *
   * @param ignoreBounds whether to drop its bounds. Fixed variables are still held
   */
  public static Problem read(Path file, Map<String, String> parameters, boolean ignoreBounds) {
    return SifCompiler.read(file.toString(), TextFile.read(file), parameters, ignoreBounds);
  }

  /** Does the same for a file's text. The name is for messages. */
  public static Problem read(
      String name, String text, Map<String, String> parameters, boolean ignoreBounds) {
    return SifCompiler.read(name, text, parameters, ignoreBounds);
  }

  /** Returns the parameters that a file's text marks with {@code $-PARAMETER}, with its values. */
  public static Map<String, Double> parameters(String name, String text) {
    return SifCompiler.defaults(name, text);
  }
}

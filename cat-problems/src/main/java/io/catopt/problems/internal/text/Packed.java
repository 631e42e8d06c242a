package io.catopt.problems.internal.text;

import io.catopt.api.internal.text.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** Reads text files that gzip or bzip2 may have packed, whatever their names. */
public final class Packed {
  private Packed() {}

  /** Returns the text, as {@link TextFile#read} does. */
  public static String read(Path file) {
    return TextFile.read(file, Packed::unpack);
  }

  /** Does the same for a stream. */
  public static String read(String name, InputStream stream) {
    return TextFile.read(name, stream, Packed::unpack);
  }

  private static InputStream unpack(InputStream file) throws IOException {
    InputStream in = new BufferedInputStream(file);
    in.mark(5);
    byte[] start = in.readNBytes(5);
    in.reset();
    if (start.length > 2 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
      return new GZIPInputStream(in);
    }
    boolean bzip2 =
        start.length == 5 && BZip2CompressorInputStream.matches(start, 5) && start[4] == '1';
    return bzip2 ? new BZip2CompressorInputStream(in, true) : in;
  }
}

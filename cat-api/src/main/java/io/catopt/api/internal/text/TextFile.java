package io.catopt.api.internal.text;

import io.catopt.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.IntPredicate;

/** The one place where a user's file becomes text. */
public final class TextFile {
  private static final long MAX_BYTES = 256L << 20;
  private static final int SNIFFED = 4096;

  private TextFile() {}

  /** Returns the path that a user typed, with a leading {@code ~/} that no shell expanded. */
  public static Path path(String text) {
    try {
      return text.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), text.substring(2))
          : Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException("'" + text + "' is not a file name: " + e.getReason(), e);
    }
  }

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. Every
   * kind of line end becomes a line feed.
   */
  public static String read(Path file) {
    return read(file, in -> in);
  }

  /** Turns a file's stream into that of its contents, as a decompressor does. */
  @FunctionalInterface
  public interface Unpacker {
    /** Returns the contents. */
    InputStream open(InputStream file) throws IOException;
  }

  /** Reads a packed file in the same way. */
  public static String read(Path file, Unpacker unpacker) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder, not a file");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return read(file.toString(), stream, unpacker);
    } catch (NoSuchFileException e) {
      throw new InputException("there is no file " + file, e);
    } catch (AccessDeniedException e) {
      throw new InputException("permission to read " + file + " is denied", e);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** Reads and closes a stream, which messages call {@code file}. */
  public static String read(String file, InputStream stream, Unpacker unpacker) {
    byte[] bytes = bytes(file, stream, unpacker);
    if (bytes.length > 3
        && ((bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3)
            || (bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF))) {
      throw new InputException(
          file + " is a workbook or an archive; unpack it, or save it as text (CSV)");
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new InputException(file + " is not a text file");
    }
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static byte[] bytes(String file, InputStream stream, Unpacker unpacker) {
    try (InputStream in = unpacker.open(stream)) {
      byte[] bytes = in.readNBytes((int) MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(
            file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static InputException unreadable(String file, IOException cause) {
    return new InputException(file + " cannot be read: " + cause.getMessage(), cause);
  }

  private static String decode(byte[] bytes) {
    // In wide encodings, mostly-ASCII text has zero bytes in fixed positions.
    int[] zeros = new int[4];
    int sniffed = Math.min(bytes.length, SNIFFED);
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    IntPredicate mostlyZero = position -> zeros[position] > sniffed / 8;
    if (mostlyZero.test(1) && mostlyZero.test(2)) {
      return new String(bytes, Charset.forName(mostlyZero.test(0) ? "UTF-32BE" : "UTF-32LE"));
    }
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFFFE || mostlyZero.test(1)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (mark == 0xFEFF || mostlyZero.test(0)) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      int skip = mark == 0xEFBB ? Math.min(3, bytes.length) : 0;
      return new String(bytes, skip, bytes.length - skip, Charset.forName("windows-1252"));
    }
  }
}

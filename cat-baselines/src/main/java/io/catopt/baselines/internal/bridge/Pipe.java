package io.catopt.baselines.internal.bridge;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;

/**
 * Lines and numbers to and from another process. What it sends without the mark goes to standard
 * error.
 */
public abstract class Pipe {
  private static final int CHUNK = 1 << 16;
  private static final int LONGEST_LINE = 1 << 16;

  private final InputStream in;
  private final OutputStream out;
  private final Map<Path, String> filesRead;
  private final byte[] incoming = new byte[CHUNK + LONGEST_LINE];
  private final byte[] outgoing = new byte[CHUNK];

  /** The bytes that have come and are not yet taken lie between these. */
  private int start;

  private int end;

  /** The files that the other process says it has read go into the map. */
  Pipe(InputStream in, OutputStream out, Map<Path, String> filesRead) {
    this.in = in;
    this.out = out;
    this.filesRead = filesRead;
  }

  abstract boolean isAlive();

  /** Ends a connection on which all is well. */
  void dismiss() {
    close();
  }

  /** Ends the connection, and returns how the other process went, if that is known. */
  public abstract String close();

  /** Returns the next message's line, after its {@code @@}. News of a file may come at any time. */
  String message() throws IOException {
    String line = line();
    for (; line.startsWith("read "); line = line()) {
      String[] words = line.split(" ", 3);
      try {
        filesRead.putIfAbsent(
            Path.of(words[words.length - 1]).toAbsolutePath(),
            words[1].equals("absent") ? "" : words[1]);
      } catch (InvalidPathException e) {
        System.err.println("catopt cannot watch a file for changes: " + e.getMessage());
      }
    }
    return line;
  }

  private String line() throws IOException {
    while (true) {
      int length = 0;
      while (start + length == end || incoming[start + length] != '\n') {
        if (length > LONGEST_LINE) {
          throw new IOException("it sent a line of over " + LONGEST_LINE + " bytes");
        } else if (start + length == end) {
          receive("it ended");
        } else {
          length++;
        }
      }
      String line = new String(incoming, start, length, StandardCharsets.UTF_8);
      start += length + 1;
      int mark = line.indexOf("@@");
      if (mark != 0) {
        System.err.println(mark < 0 ? line : line.substring(0, mark));
      }
      if (mark >= 0) {
        return line.substring(mark + 2).strip();
      }
    }
  }

  private void receive(String otherwise) throws IOException {
    System.arraycopy(incoming, start, incoming, 0, end - start);
    end -= start;
    start = 0;
    int count = in.read(incoming, end, incoming.length - end);
    if (count < 0) {
      throw new EOFException(otherwise);
    }
    end += count;
  }

  double[] numbers(int count) throws IOException {
    double[] numbers = allocate(count);
    for (int from = 0; from < count; ) {
      int length = Math.min(count - from, (end - start) / Double.BYTES);
      if (length == 0) {
        receive("it ended in the middle of a vector");
      } else {
        doubles(incoming, start).get(numbers, from, length);
      }
      start += length * Double.BYTES;
      from += length;
    }
    return numbers;
  }

  /** The other process can hear of a full heap only when it has said all. */
  private double[] allocate(int count) throws IOException {
    try {
      return new double[count];
    } catch (OutOfMemoryError e) {
      long left = (long) count * Double.BYTES;
      while (left > end - start) {
        left -= end - start;
        start = end;
        receive("it ended in the middle of a vector");
      }
      start += (int) left;
      throw e;
    }
  }

  /** A small message goes in one write, so that the other process wakes once. */
  void send(String lines, double[]... vectors) throws IOException {
    byte[] text = lines.getBytes(StandardCharsets.UTF_8);
    int used = text.length < CHUNK ? text.length : 0;
    if (used < text.length) {
      out.write(text);
    }
    System.arraycopy(text, 0, outgoing, 0, used);
    outgoing[used++] = '\n';
    for (double[] vector : vectors) {
      for (int from = 0; from < vector.length; ) {
        if (CHUNK - used < Double.BYTES) {
          out.write(outgoing, 0, used);
          used = 0;
        }
        int length = Math.min(vector.length - from, (CHUNK - used) / Double.BYTES);
        doubles(outgoing, used).put(vector, from, length);
        used += length * Double.BYTES;
        from += length;
      }
    }
    out.write(outgoing, 0, used);
    out.flush();
  }

  private static DoubleBuffer doubles(byte[] bytes, int from) {
    return ByteBuffer.wrap(bytes, from, bytes.length - from)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer();
  }
}

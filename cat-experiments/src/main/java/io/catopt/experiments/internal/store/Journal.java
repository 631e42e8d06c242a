package io.catopt.experiments.internal.store;

import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.row.RunRecord;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code runs.jsonl}: a line for each finished run, on the disk before the next is taken. A line
 * holds its own checksum, so a torn or damaged one is known, and its run is simply done again.
 */
final class Journal implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
  private static final String HEAD = "{\"crc32\":\"%08x\",\"run\":";
  private static final int HEAD_LENGTH = String.format(HEAD, 0).length();

  private final FileChannel channel;

  /** Opens the file for appending, and drops a torn last line. */
  Journal(Path file) throws IOException {
    channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    long end = channel.size();
    ByteBuffer last = ByteBuffer.allocate(1);
    while (end > 0 && channel.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') {
      end--;
    }
    channel.truncate(end).position(end);
  }

  /** Hands over the rows from this byte on, in the order in which they were made. */
  static void read(Path file, long from, Consumer<RunRecord> sink) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    try (BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                java.nio.channels.Channels.newInputStream(FileChannel.open(file).position(from)),
                StandardCharsets.UTF_8))) {
      long number = 0;
      for (String next = reader.readLine(); next != null; ) {
        String line = next.replace("\uFEFF", "").strip();
        next = reader.readLine();
        number++;
        String body =
            line.length() > HEAD_LENGTH ? line.substring(HEAD_LENGTH, line.length() - 1) : "";
        // A last line without its end is dropped by the next writer, so it cannot count.
        if (next == null && !endsWithNewline(file)) {
          return;
        } else if (line.equals(wrap(body))) {
          sink.accept(EarlierRows.read(body));
        } else if (!line.isEmpty()) {
          LOG.warn("line {} of {} is damaged, and is passed over", number, file);
        }
      }
    }
  }

  private static boolean endsWithNewline(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      return channel.read(last, Math.max(0, channel.size() - 1)) == 1 && last.get(0) == '\n';
    }
  }

  private static String wrap(String body) {
    CRC32 crc = new CRC32();
    crc.update(body.getBytes(StandardCharsets.UTF_8));
    return String.format(HEAD, crc.getValue()) + body + "}";
  }

  void append(List<RunRecord> records) throws IOException {
    for (RunRecord record : records) {
      ByteBuffer bytes = StandardCharsets.UTF_8.encode(wrap(Json.line(record)) + "\n");
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    }
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

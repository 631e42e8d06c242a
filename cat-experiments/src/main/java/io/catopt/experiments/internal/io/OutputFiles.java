package io.catopt.experiments.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes files so that a failure leaves the old one whole, and says in words what went wrong. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Something that writes text. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all. */
    void writeTo(Writer writer) throws IOException;
  }

  /** Creates a folder and its parents. */
  public static Path folder(Path folder) {
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Replaces a file, all at once, with UTF-8 text. */
  public static void replace(Path file, Content content) {
    Path draft =
        file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    try {
      try (Writer writer = Files.newBufferedWriter(draft)) {
        content.writeTo(writer);
      }
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().delete();
      throw failure(file, e);
    }
  }

  /** Returns the error for a failed write. */
  public static UncheckedIOException failure(Path path, IOException e) {
    String reason = e.getMessage();
    if (e instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (e instanceof NoSuchFileException) {
      reason = "its folder does not exist";
    } else if (e instanceof FileAlreadyExistsException) {
      reason = "a file is where a folder should be";
    } else if (e instanceof FileSystemException system && system.getReason() != null) {
      reason = system.getReason();
    }
    return new UncheckedIOException("cannot write " + path + ": " + reason, e);
  }
}

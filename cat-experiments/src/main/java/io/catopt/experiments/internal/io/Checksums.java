package io.catopt.experiments.internal.io;

import static java.util.stream.Collectors.joining;

import io.catopt.api.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** SHA-256 of inputs. */
public final class Checksums {
  private Checksums() {}

  /** Returns a file's checksum. That of a jar or folder covers its contents but not their dates. */
  public static String of(Path path) {
    return of(path, name -> true);
  }

  /**
   * Returns the checksum of a file's bytes or of a folder's list of names, or the empty text if
   * there is neither.
   */
  public static String ofBytes(Path file) {
    String[] names =
        file.getFileSystem().equals(FileSystems.getDefault()) ? file.toFile().list() : null;
    if (names != null) {
      return of(Stream.of(names).sorted().collect(joining("\n")));
    }
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), digest())) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException unreadable) {
      return "";
    }
  }

  /** Does the same, for only those members of a jar or folder whose names pass. */
  public static String of(Path path, Predicate<String> members) {
    try {
      MessageDigest digest = digest();
      if (Files.isDirectory(path)) {
        addTree(path, members, digest);
      } else if (path.toString().toLowerCase(Locale.ROOT).endsWith(".jar")) {
        try (java.nio.file.FileSystem jar = java.nio.file.FileSystems.newFileSystem(path)) {
          addTree(jar.getPath("/"), members, digest);
        }
      } else {
        digest.update(Files.readAllBytes(path));
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchFileException e) {
      throw new InputException("there is no file " + path, e);
    } catch (IOException e) {
      throw new InputException(path + " cannot be read: " + e, e);
    }
  }

  /** Returns a text's checksum. */
  public static String of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns that of bytes. */
  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(digest().digest(bytes));
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void addTree(Path root, Predicate<String> members, MessageDigest digest)
      throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        Path name = root.relativize(file);
        if (!name.startsWith("META-INF") && members.test(name.toString())) {
          digest.update(name.toString().getBytes(StandardCharsets.UTF_8));
          digest.update(Files.readAllBytes(file));
        }
      }
    }
  }
}

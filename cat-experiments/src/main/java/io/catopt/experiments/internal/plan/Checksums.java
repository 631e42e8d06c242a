package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;

/** SHA-256 of inputs. */
final class Checksums {
  private Checksums() {}

  /** Returns a file's checksum. That of a jar or folder covers its contents but not their dates. */
  static String of(Path path) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      if (Files.isDirectory(path)) {
        addTree(path, digest);
      } else if (path.toString().toLowerCase(Locale.ROOT).endsWith(".jar")) {
        try (java.nio.file.FileSystem jar = java.nio.file.FileSystems.newFileSystem(path)) {
          addTree(jar.getPath("/"), digest);
        }
      } else {
        digest.update(Files.readAllBytes(path));
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchFileException e) {
      throw new InputException("there is no file " + path, e);
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new InputException(path + " cannot be read: " + e, e);
    }
  }

  private static void addTree(Path root, MessageDigest digest) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(file -> !root.relativize(file).startsWith("META-INF"))
              .sorted()
              .toList()) {
        digest.update(root.relativize(file).toString().getBytes(StandardCharsets.UTF_8));
        digest.update(Files.readAllBytes(file));
      }
    }
  }
}

package io.catopt.experiments.internal.inputs;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.io.Checksums;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What a plug-in's jar or folder holds beside its classes. */
final class Resources {
  /** Code, and the sources that a folder of classes often has beside them. */
  private static final Pattern CODE = Pattern.compile("(?i).*\\.(class|java|kt|scala)");

  /** A folder with one of these was written by catopt, and is no input. */
  private static final List<String> OUTPUTS = List.of("experiment.json", ".report-files", ".lock");

  private static final int MOST_NAMED = 200;

  private Resources() {}

  /** Returns the checksum of each file by its name, or one for them all if they are many. */
  static Map<String, String> of(Path entry) {
    Map<String, String> sums = new TreeMap<>();
    if (Files.isDirectory(entry)) {
      add(entry, entry, sums);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(entry)) {
        add(jar.getPath("/"), jar.getPath("/"), sums);
      } catch (IOException e) {
        throw new InputException(entry + " cannot be read: " + e.getMessage(), e);
      }
    }
    return sums.size() <= MOST_NAMED
        ? sums
        : Map.of("in " + entry.getFileName(), Checksums.of(sums.toString()));
  }

  private static void add(Path root, Path folder, Map<String, String> sums) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        if (Files.isRegularFile(file) && !CODE.matcher(name).matches()) {
          sums.put(name, Checksums.ofBytes(file));
        } else if (Files.isDirectory(file, java.nio.file.LinkOption.NOFOLLOW_LINKS)
            && !name.equals("META-INF")
            && OUTPUTS.stream().noneMatch(mark -> Files.exists(file.resolve(mark)))) {
          add(root, file, sums);
        }
      }
    } catch (IOException e) {
      throw new InputException(folder + " cannot be read: " + e.getMessage(), e);
    }
  }
}

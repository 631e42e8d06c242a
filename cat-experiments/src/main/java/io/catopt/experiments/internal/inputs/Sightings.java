package io.catopt.experiments.internal.inputs;

import io.catopt.experiments.internal.io.Checksums;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the plug-ins in this JVM have opened and loaded so far, and from which of their classes. A
 * class may keep what it read for later runs, so nothing is forgotten. {@link WatchingLoader} adds
 * the calls of the public methods.
 */
public final class Sightings {
  /** The checksum of each file when it was first read. */
  static final Map<Path, String> CHECKSUMS = new ConcurrentHashMap<>();

  static final Map<String, Set<Path>> FILES_BY_CALLER = new ConcurrentHashMap<>();
  static final Map<String, Set<String>> CLASSES_BY_CALLER = new ConcurrentHashMap<>();

  private static final Set<Path> WRITTEN = ConcurrentHashMap.newKeySet();

  private Sightings() {}

  /**
   * Notes that a class reads a file, or has made its path and may read it in a way that cannot be
   * seen.
   */
  public static void reads(@Nullable Object file, String caller) {
    pathOf(file).filter(Sightings::isFileOrNothing).ifPresent(path -> note(path, caller));
  }

  /** Notes that it lists a folder. */
  public static void lists(@Nullable Object folder, String caller) {
    pathOf(folder).ifPresent(path -> note(path, caller));
  }

  private static boolean isFileOrNothing(Path path) {
    return Files.isRegularFile(path) || !Files.exists(path);
  }

  private static void note(Path path, String caller) {
    if (!WRITTEN.contains(path)) {
      CHECKSUMS.computeIfAbsent(path, Checksums::ofBytes);
      FILES_BY_CALLER.computeIfAbsent(caller, unused -> ConcurrentHashMap.newKeySet()).add(path);
    }
  }

  /** Returns whether a plug-in has written a file. */
  static boolean isOutput(Path path) {
    return WRITTEN.contains(path);
  }

  /** Notes that it writes a file, which is then no input. */
  public static void writes(@Nullable Object file, String caller) {
    pathOf(file).ifPresent(WRITTEN::add);
  }

  /** Notes that it asks for a class by name. */
  public static void loads(@Nullable Object name, String caller) {
    CLASSES_BY_CALLER
        .computeIfAbsent(caller, unused -> ConcurrentHashMap.newKeySet())
        .add(String.valueOf(name));
  }

  private static Optional<Path> pathOf(@Nullable Object file) {
    boolean isName =
        file instanceof String
            || file instanceof File
            || (file instanceof Path path && path.getFileSystem().equals(FileSystems.getDefault()));
    try {
      return Optional.ofNullable(file)
          .filter(name -> isName)
          .map(name -> Path.of(name.toString()).toAbsolutePath().normalize())
          .filter(path -> !path.startsWith("/proc") && !path.startsWith("/sys"));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}

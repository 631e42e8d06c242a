package io.catopt.experiments.internal.inputs;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.row.Opened;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Takes the checksums of code and files as they are now, each once. It runs nothing. */
public final class Inputs implements AutoCloseable {
  private static final String OF_JAR = "jar:";

  private final Path folder;
  private final Map<Path, String> jars = new HashMap<>();
  private final Map<List<Path>, CodeChecksums> code = new HashMap<>();
  private final Map<Path, String> given = new HashMap<>();
  private final Map<Path, String> opened = new HashMap<>();
  private final Map<List<String>, Path> located = new ConcurrentHashMap<>();

  /** Serves one result folder. */
  public Inputs(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  /** Returns the sources of something that is made from these classes and files. */
  public Sources sources(
      Collection<String> roots,
      Plugins plugins,
      Map<String, String> files,
      Map<String, String> declared,
      boolean ignoresBounds) {
    Map<String, String> absolute = new TreeMap<>(files);
    absolute.replaceAll((key, path) -> Path.of(path).toAbsolutePath().normalize().toString());
    return new Sources(
        folder.toString(),
        roots.stream().distinct().sorted().toList(),
        code(plugins.given()).of(roots).usesPlugins()
            ? plugins.given().stream().map(Path::toString).toList()
            : List.of(),
        absolute,
        new TreeMap<>(declared),
        ignoresBounds);
  }

  private CodeChecksums code(List<Path> plugins) {
    return code.computeIfAbsent(plugins, unused -> new CodeChecksums(Plugins.find(plugins)));
  }

  /**
   * Returns today's checksums.
   *
   * @param otherPlugins those to take in place of the recorded ones, if there are any
   * @throws InputException if a plug-in or a file is not at hand
   */
  public Map<String, String> checksums(Sources sources, List<Path> otherPlugins) {
    List<Path> plugins =
        !otherPlugins.isEmpty() && !sources.plugins().isEmpty()
            ? otherPlugins
            : sources.plugins().stream().map(path -> locate(sources.folder(), path)).toList();
    Reach reach = code(plugins).of(sources.roots());
    Map<String, String> sums = new TreeMap<>(sources.declared());
    sums.put(Sources.CODE, reach.checksum());
    reach.resources().forEach((name, sum) -> sums.put(Sources.RESOURCE + name, sum));
    sources
        .files()
        .forEach(
            (key, path) ->
                sums.put(
                    key, given.computeIfAbsent(locate(sources.folder(), path), Checksums::of)));
    return sums;
  }

  /** A jar of classes counts by its contents, since every build gives it new dates. */
  static String ofJar(Path jar) {
    try {
      return OF_JAR + Checksums.of(jar);
    } catch (InputException unreadable) {
      return "";
    }
  }

  /** Returns a file's checksum now, of the same kind as an earlier one. */
  public synchronized String checksumLike(String earlier, Path file) {
    return earlier.startsWith(OF_JAR)
        ? jars.computeIfAbsent(file, Inputs::ofJar)
        : opened.computeIfAbsent(file, Checksums::ofBytes);
  }

  /**
   * Says how a file that a run opened has changed since, if one has, given where its plug-in is
   * now.
   */
  public Optional<String> change(Opened then, String plugin) {
    for (Map.Entry<String, String> entry : then.files().entrySet()) {
      Path file = locate(then.plugin(), plugin, entry.getKey());
      String now = checksumLike(entry.getValue(), file);
      if (!now.equals(entry.getValue())) {
        String how =
            now.isEmpty() ? "is gone" : entry.getValue().isEmpty() ? "is new" : "has changed";
        return Optional.of("its plug-in or program used " + file + ", which " + how);
      }
    }
    return Optional.empty();
  }

  /**
   * If the results were moved or copied with their project, it is the copy of a file that counts.
   */
  private Path locate(String formerFolder, String path) {
    return locate(formerFolder, folder.toString(), path);
  }

  /** Returns where a file is, if it has moved as another did, and else where it was. */
  private Path locate(String from, String to, String path) {
    return located.computeIfAbsent(
        List.of(from, to, path),
        unused -> {
          Path former = Path.of(from);
          Path file = Path.of(path);
          if (to.isEmpty()
              || !former.isAbsolute()
              || !Objects.equals(former.getRoot(), file.getRoot())) {
            return file;
          }
          Path moved = Path.of(to).resolve(former.relativize(file)).normalize();
          return Files.exists(moved) ? moved : file;
        });
  }

  /** Returns where something's program or first plug-in is now, if it has one. */
  public Optional<String> pluginOf(Sources sources) {
    return Stream.concat(sources.programs(), sources.plugins().stream())
        .findFirst()
        .map(path -> locate(sources.folder(), path).toString());
  }

  @Override
  public void close() {
    code.values().forEach(CodeChecksums::close);
  }
}

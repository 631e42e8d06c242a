package io.catopt.experiments.internal.inputs;

import static java.util.Objects.requireNonNull;

import io.catopt.api.provider.Catalog;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.row.Opened;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tells which files each run of a worker depends on, beyond those that it declares. */
public final class Watch {
  private final Plugins plugins;

  /** The parameters under which each file has been named, and those that name a file now. */
  private final Map<Path, Set<String>> declared = new HashMap<>();

  private Set<String> given = Set.of();
  private final Set<Path> lasting = new HashSet<>();
  private final Map<Path, String> loaded = new HashMap<>();
  private @Nullable CodeChecksums code;

  /** Watches these plug-ins. */
  public Watch(Plugins plugins) {
    this.plugins = plugins;
  }

  /** Returns the providers, loaded so that they can be watched. */
  public Catalog catalog() {
    return plugins.catalog(new WatchingLoader(plugins));
  }

  /**
   * Notes the files that are the next run's parameters, by parameter. A run that names a file under
   * a parameter depends on no other that was named under it.
   */
  public void declare(Map<String, String> files) {
    given = Set.copyOf(files.keySet());
    files.forEach(
        (parameter, file) ->
            declared
                .computeIfAbsent(
                    Path.of(file).toAbsolutePath().normalize(), unused -> new HashSet<>())
                .add(parameter));
  }

  /**
   * Returns what a run has used so far, if anything.
   *
   * @param roots the classes of its providers
   * @param reported what its solver says that it has read
   */
  public Optional<Opened> opened(List<String> roots, Map<Path, String> reported) {
    Map<Path, String> seen = new HashMap<>(reported);
    if (!Sightings.FILES_BY_CALLER.isEmpty() || !Sightings.CLASSES_BY_CALLER.isEmpty()) {
      addSightings(roots, seen);
    }
    Map<String, String> files = new TreeMap<>();
    seen.forEach(
        (file, sum) -> {
          // One that comes or goes within its first run is the plug-in's own scratch file.
          if (Files.exists(file) != sum.isEmpty()) {
            lasting.add(file);
          }
          if (lasting.contains(file)
              && Collections.disjoint(given, declared.getOrDefault(file, Set.of()))
              && !Sightings.isOutput(file)) {
            files.put(file.toString(), sum);
          }
        });
    return files.isEmpty() ? Optional.empty() : Optional.of(new Opened("", files, false));
  }

  private void addSightings(List<String> roots, Map<Path, String> seen) {
    CodeChecksums classes = code != null ? code : new CodeChecksums(plugins);
    code = classes;
    Set<String> all = new HashSet<>(roots);
    Reach reach;
    do {
      reach = classes.of(all);
    } while (all.addAll(within(reach, Sightings.CLASSES_BY_CALLER)));
    within(reach, Sightings.FILES_BY_CALLER)
        .forEach(file -> seen.put(file, requireNonNull(Sightings.CHECKSUMS.get(file))));
    Set<String> followed = classes.of(roots).classes().keySet();
    reach
        .classes()
        .forEach(
            (name, place) -> {
              if (!followed.contains(name) && plugins.classPath().contains(place)) {
                Path file = Files.isDirectory(place) ? place.resolve(name + ".class") : place;
                seen.put(
                    file,
                    loaded.computeIfAbsent(
                        file, file.equals(place) ? Inputs::ofJar : Checksums::ofBytes));
              }
            });
  }

  /**
   * References are not followed into libraries, so all that any library did counts for their users.
   */
  private <T> List<T> within(Reach reach, Map<String, Set<T>> byCaller) {
    CodeChecksums classes = requireNonNull(code);
    return byCaller.entrySet().stream()
        .filter(
            caller ->
                reach.looksUp()
                    || reach.classes().containsKey(caller.getKey())
                    || (reach.usesLibrary() && classes.isOfLibrary(caller.getKey())))
        .flatMap(caller -> caller.getValue().stream())
        .toList();
  }
}

package io.catopt.experiments.internal.plan;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Registry;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.library.Plugins;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checksums the code that providers use: each class of catopt or of a plug-in that they can reach,
 * and no other. So editing one solver leaves the rows of the rest current, even within one jar.
 *
 * <p>What a plug-in may find at run time is taken whole: its resources; all the libraries beside it
 * if it uses one; catopt's parts if it builds one of catopt's solvers; and everything if it looks
 * classes or providers up by name. Catopt's own libraries count by their versioned file names.
 */
final class CodeChecksums {
  static final String LOOKUP = "java/util/ServiceLoader";

  private static final Set<String> LOOKUPS =
      Set.of(LOOKUP, "java/lang/reflect/Constructor", "io/catopt/api/provider/Catalog");
  private static final String OWN = "io/catopt/";

  /** Sources and their like, which a folder of classes often has beside them. */
  private static final Pattern NO_RESOURCE = Pattern.compile("(?i).*\\.(class|java|kt|scala)");

  /** A class, with its digest unless it is a library's. */
  private record Found(Path place, @Nullable ClassDigest digest) {}

  private final Catalog catalog;
  private final List<Path> plugins;
  private final List<Path> libraries;
  private final Map<String, Optional<Found>> classes = new HashMap<>();
  private final Map<Set<Class<?>>, String> known = new HashMap<>();
  private final Set<Path> homes = new HashSet<>();
  private final ClassLoader loader;

  CodeChecksums(Catalog catalog, Plugins added) {
    this.catalog = catalog;
    this.plugins = added.classPath();
    this.libraries = added.libraries();
    this.loader = added.loader();
    providers().forEach(type -> locate(internal(type)).ifPresent(homes::add));
  }

  private Stream<Class<?>> providers() {
    return Stream.concat(
        Stream.of(catalog.solvers(), catalog.problems()).flatMap(CodeChecksums::types), parts());
  }

  private Stream<Class<?>> parts() {
    return Kind.all().stream().flatMap(kind -> types(catalog.registry(kind)));
  }

  private static Stream<Class<?>> types(Registry<?> registry) {
    return registry.providers().stream().map(Object::getClass);
  }

  private static String internal(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  String of(Set<Class<?>> roots) {
    return known.computeIfAbsent(roots, this::compute);
  }

  private String compute(Set<Class<?>> roots) {
    Set<String> sums = new TreeSet<>();
    Set<String> seen = new HashSet<>();
    Set<Path> touched = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(roots.stream().map(CodeChecksums::internal).toList());
    boolean looksUp = false;
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      Found found = seen.add(name) ? classes.computeIfAbsent(name, this::find).orElse(null) : null;
      if (found == null) {
        continue;
      }
      touched.add(found.place);
      ClassDigest digest = found.digest;
      sums.add(digest == null ? String.valueOf(found.place.getFileName()) : digest.checksum());
      if (digest != null) {
        waiting.addAll(digest.names());
        if (!name.startsWith(OWN) && !Collections.disjoint(digest.names(), LOOKUPS)) {
          looksUp = true;
          providers().map(CodeChecksums::internal).forEach(waiting::add);
        } else if (!name.startsWith(OWN)
            && digest.names().stream().anyMatch(other -> other.startsWith(OWN + "core/"))) {
          parts()
              .map(CodeChecksums::internal)
              .filter(part -> part.startsWith(OWN))
              .forEach(waiting::add);
        }
      }
    }
    boolean usesLibrary = !Collections.disjoint(touched, libraries);
    for (Path entry : plugins) {
      if (looksUp || (usesLibrary && libraries.contains(entry))) {
        sums.add(Checksums.of(entry));
      } else if (touched.contains(entry)) {
        sums.add(Checksums.of(entry, member -> !NO_RESOURCE.matcher(member).matches()));
      }
    }
    return Checksums.of(String.join(" ", sums));
  }

  private Optional<Found> find(String name) {
    return locate(name)
        .map(
            place -> {
              if (!homes.contains(place) && !name.startsWith(OWN)) {
                return new Found(place, null);
              }
              try {
                URLConnection connection =
                    requireNonNull(loader.getResource(name + ".class")).openConnection();
                // A cached jar would outlive its file.
                connection.setUseCaches(!plugins.contains(place));
                try (InputStream in = connection.getInputStream()) {
                  return new Found(place, ClassDigest.of(in.readAllBytes()));
                }
              } catch (IOException e) {
                throw new InputException(place + " cannot be read: " + e.getMessage(), e);
              }
            });
  }

  /** Returns the jar or folder of a class, unless it is the JDK's or is absent. */
  private Optional<Path> locate(String name) {
    URL url = name.startsWith("java/") ? null : loader.getResource(name + ".class");
    if (url == null || url.getProtocol().equals("jrt")) {
      return Optional.empty();
    }
    String text = url.toString();
    if (text.startsWith("jar:")) {
      return Optional.of(Path.of(URI.create(text.substring(4, text.lastIndexOf("!/")))));
    }
    Path place = Path.of(URI.create(text));
    for (int level = 0; level < Path.of(name).getNameCount(); level++) {
      place = requireNonNull(place.getParent());
    }
    return Optional.of(place);
  }
}

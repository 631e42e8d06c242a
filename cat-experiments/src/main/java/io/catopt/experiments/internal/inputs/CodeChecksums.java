package io.catopt.experiments.internal.inputs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.InputException;
import io.catopt.api.provider.Kind;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.library.Plugins;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Checksums the code that providers use: each class of catopt or of a plug-in that they can reach,
 * and no other. So editing one solver leaves the rows of the rest current, even within one jar.
 *
 * <p>What a plug-in may find at run time is taken whole: its resources; all the libraries beside it
 * if it uses one; catopt's parts if it builds one of catopt's solvers; and everything if it looks
 * classes or providers up by name. Catopt's own libraries count by their versioned file names.
 *
 * <p>It only reads files, and runs none of their code.
 */
public final class CodeChecksums implements AutoCloseable {
  static final String LOOKUP = "java/util/ServiceLoader";

  private static final Set<String> LOOKUPS =
      Set.of(LOOKUP, "java/lang/reflect/Constructor", "io/catopt/api/provider/Catalog");
  private static final String OWN = "io/catopt/";

  /** A class, with its digest unless it is a library's. */
  private record Found(Path place, @Nullable ClassDigest digest) {}

  private final List<Path> plugins;
  private final List<Path> libraries;
  private final Map<String, Optional<Found>> classes = new HashMap<>();
  private final Map<Set<String>, Reach> known = new HashMap<>();
  private final Set<Path> homes = new HashSet<>();
  private final URLClassLoader loader;

  /** Each provider's class, with the jar or folder that lists it. */
  private final Map<String, Path> providers = new HashMap<>();

  private final Set<String> ownParts = new HashSet<>();

  /** Reads catopt's own class path, and these plug-ins. */
  public CodeChecksums(Plugins added) {
    this.plugins = added.classPath().stream().filter(entry -> !Plugins.isProgram(entry)).toList();
    this.libraries = added.libraries();
    this.loader = added.loader();
    Plugins.SERVICES.forEach(service -> providers.putAll(listed(service)));
    Kind.all()
        .forEach(kind -> ownParts.addAll(listed(Plugins.serviceFile(kind.service())).keySet()));
    ownParts.removeIf(part -> !part.startsWith(OWN));
    providers.keySet().forEach(name -> locate(name).ifPresent(homes::add));
  }

  private Map<String, Path> listed(String service) {
    Map<String, Path> listed = new HashMap<>();
    try {
      for (URL url : Collections.list(loader.getResources(service))) {
        new String(read(url), StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip().replace('.', '/'))
            .filter(name -> !name.isEmpty())
            .forEach(name -> listed.put(name, placeOf(url, service)));
      }
    } catch (IOException e) {
      throw new InputException(service + " cannot be read: " + e.getMessage(), e);
    }
    return listed;
  }

  /** Returns what these classes reach. */
  public Reach of(Collection<String> roots) {
    return known.computeIfAbsent(
        roots.stream().map(name -> name.replace('.', '/')).collect(toSet()), this::compute);
  }

  private Reach compute(Set<String> roots) {
    Set<String> sums = new TreeSet<>();
    Set<String> seen = new HashSet<>();
    Map<String, Path> reached = new HashMap<>();
    Set<Path> touched = new HashSet<>();
    for (String root : roots) {
      Path listing = providers.get(root);
      if (listing != null) {
        touched.add(listing);
        sums.add("provider " + root);
      }
    }
    Deque<String> waiting = new ArrayDeque<>(roots);
    boolean looksUp = false;
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      Found found = seen.add(name) ? classes.computeIfAbsent(name, this::find).orElse(null) : null;
      if (found == null) {
        continue;
      }
      touched.add(found.place);
      reached.put(name, found.place);
      ClassDigest digest = found.digest;
      sums.add(digest == null ? String.valueOf(found.place.getFileName()) : digest.checksum());
      if (digest != null) {
        waiting.addAll(digest.names());
        if (!name.startsWith(OWN) && !Collections.disjoint(digest.names(), LOOKUPS)) {
          looksUp = true;
          waiting.addAll(providers.keySet());
        } else if (!name.startsWith(OWN)
            && digest.names().stream().anyMatch(other -> other.startsWith(OWN + "core/"))) {
          waiting.addAll(ownParts);
        }
      }
    }
    boolean usesLibrary = !Collections.disjoint(touched, libraries);
    Map<String, String> resources = new TreeMap<>();
    for (Path entry : plugins) {
      if (looksUp || (usesLibrary && libraries.contains(entry))) {
        sums.add(Checksums.of(entry, member -> member.endsWith(".class")));
        touched.add(entry);
      }
      if (touched.contains(entry)) {
        Resources.of(entry).forEach((name, sum) -> resources.merge(name, sum, String::concat));
      }
    }
    return new Reach(
        Checksums.of(String.join(" ", sums)),
        reached,
        resources,
        !Collections.disjoint(touched, plugins),
        usesLibrary,
        looksUp);
  }

  boolean isOfLibrary(String name) {
    return classes
        .computeIfAbsent(name, this::find)
        .filter(found -> libraries.contains(found.place))
        .isPresent();
  }

  private Optional<Found> find(String name) {
    return locate(name)
        .map(
            place -> {
              if (!homes.contains(place) && !name.startsWith(OWN)) {
                return new Found(place, null);
              }
              try {
                return new Found(
                    place,
                    ClassDigest.of(read(requireNonNull(loader.getResource(name + ".class")))));
              } catch (IOException e) {
                throw new InputException(place + " cannot be read: " + e.getMessage(), e);
              }
            });
  }

  /** Returns the jar or folder of a class, unless it is the JDK's or is absent. */
  private Optional<Path> locate(String name) {
    URL url = name.startsWith("java/") ? null : loader.getResource(name + ".class");
    return url == null || url.getProtocol().equals("jrt")
        ? Optional.empty()
        : Optional.of(placeOf(url, name));
  }

  static Path placeOf(URL url, String member) {
    String text = url.toString();
    if (text.startsWith("jar:")) {
      return Path.of(URI.create(text.substring(4, text.lastIndexOf("!/"))));
    }
    Path place = Path.of(URI.create(text));
    for (int level = 0; level < Path.of(member).getNameCount(); level++) {
      place = requireNonNull(place.getParent());
    }
    return place;
  }

  private byte[] read(URL url) throws IOException {
    URLConnection connection = url.openConnection();
    // A cached jar of a plug-in would outlive its file.
    connection.setUseCaches(!plugins.contains(placeOf(url, "")));
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    }
  }

  @Override
  public void close() {
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.catopt.experiments.internal.library;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.SolverProvider;
import io.catopt.baselines.OutsideSolvers;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * The jars, class folders and programs that a user adds.
 *
 * @param given the paths as the user named them, where a folder may stand for its jars
 */
public record Plugins(List<Path> given, List<Path> classPath) {
  /** The files that list providers. */
  public static final List<String> SERVICES =
      Stream.<Class<?>>concat(
              Stream.of(SolverProvider.class, ProblemProvider.class),
              Kind.all().stream().map(Kind::service))
          .map(Plugins::serviceFile)
          .toList();

  /** Takes entries that have been found already. */
  public Plugins(List<Path> classPath) {
    this(classPath, classPath);
  }

  /** Returns the name of the file that lists the providers of a service. */
  public static String serviceFile(Class<?> service) {
    return "META-INF/services/" + service.getName();
  }

  /** Finds them from what was given: jars, folders of jars, and folders of classes. */
  public static Plugins find(List<Path> given) {
    Set<Path> found = new LinkedHashSet<>();
    for (Path path : given) {
      if (!Files.exists(path)) {
        throw new InputException("the plug-in " + path + " does not exist");
      }
      List<Path> entries =
          Files.isDirectory(path) && !provides(path) ? jarsIn(path) : List.of(path);
      if (entries.stream().filter(Plugins::provides).count() == 0) {
        throw new InputException(
            "the plug-in "
                + path
                + " provides nothing: it needs a file such as "
                + SERVICES.get(0));
      }
      entries.forEach(entry -> found.add(entry.toAbsolutePath().normalize()));
    }
    return new Plugins(
        given.stream().map(path -> path.toAbsolutePath().normalize()).toList(), List.copyOf(found));
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          "the plug-in folder " + folder + " cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * Returns whether a file is a plug-in for another process: Python, or an executable that is no
   * jar.
   */
  public static boolean isProgram(Path entry) {
    String name = entry.toString().toLowerCase(Locale.ROOT);
    return Files.isRegularFile(entry)
        && (name.endsWith(".py")
            || (Files.isExecutable(entry)
                && !name.matches("(?s).*\\.(jar|zip)")
                && !startsAsJar(entry)));
  }

  /** Spark sends a folder of classes as a jar without that ending, and makes it executable. */
  private static boolean startsAsJar(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 'P' && in.read() == 'K';
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean provides(Path entry) {
    if (isProgram(entry)) {
      return true;
    }
    if (Files.isDirectory(entry)) {
      return SERVICES.stream().anyMatch(service -> Files.exists(entry.resolve(service)));
    }
    try (JarFile jar = new JarFile(entry.toFile())) {
      return SERVICES.stream().anyMatch(service -> jar.getEntry(service) != null);
    } catch (IOException e) {
      throw new InputException(
          "the plug-in "
              + entry
              + " is not a readable jar ("
              + e.getMessage()
              + "); build it again",
          e);
    }
  }

  /** Returns the built-in providers and theirs. */
  public Catalog catalog() {
    return catalog(classPath.isEmpty() ? Plugins.class.getClassLoader() : loader());
  }

  /** Does the same through a loader of their {@link #urls}. */
  public Catalog catalog(ClassLoader loader) {
    Catalog found = Catalog.load(loader);
    List<Provider<?>> outside =
        classPath.stream()
            .filter(Plugins::isProgram)
            .flatMap(file -> OutsideSolvers.providersIn(file).stream())
            .toList();
    Catalog catalog = outside.isEmpty() ? found : found.with(outside);
    // A broken or duplicate part should be refused now, even if this command does not name it.
    if (!classPath.isEmpty()) {
      Kind.all().forEach(catalog::registry);
    }
    return catalog;
  }

  /** Returns a class loader that sees catopt and them. */
  public URLClassLoader loader() {
    return new URLClassLoader(urls(), Plugins.class.getClassLoader());
  }

  /** Returns the jars and folders of classes. */
  public URL[] urls() {
    return classPath.stream()
        .filter(entry -> !isProgram(entry))
        .map(Plugins::url)
        .toArray(URL[]::new);
  }

  /** Returns the jars that provide nothing themselves: the plug-ins' libraries. */
  public List<Path> libraries() {
    return classPath.stream().filter(entry -> !provides(entry)).toList();
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
  }
}

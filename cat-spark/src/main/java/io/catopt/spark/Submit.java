package io.catopt.spark;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * The main class for {@code spark-submit}; its arguments are those of {@code catopt}.
 *
 * <p>Spark and catopt bring different versions of the same libraries, so catopt is loaded apart
 * from Spark here, and runs in a process of its own on the nodes.
 */
public final class Submit {
  private Submit() {}

  /** Runs a command with Spark as its back end, and exits with its code. */
  public static void main(String[] args)
      throws IOException, ReflectiveOperationException, URISyntaxException {
    followParent();
    Path ownJar = Path.of(Submit.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String home =
        System.getProperty(
            "catopt.home",
            Objects.requireNonNullElse(
                System.getenv("CATOPT_HOME"), ownJar.resolveSibling("..").normalize().toString()));
    Path libraries = Path.of(home, "lib").toAbsolutePath();
    if (!Files.isDirectory(libraries)) {
      System.err.println(
          "catopt: there is no " + libraries + "; set CATOPT_HOME to an unpacked distribution");
      System.exit(2);
    }
    ClassLoader catopt = load(libraries);
    Thread.currentThread().setContextClassLoader(catopt);
    System.exit(
        (int)
            catopt
                .loadClass("io.catopt.experiments.Main")
                .getMethod("launch", BiConsumer.class, String[].class)
                .invoke(null, new Scheduler(ownJar), args));
  }

  /** A driver that outlived a killed {@code catopt} would hold the result folder. */
  private static void followParent() {
    Long parent = Long.getLong("catopt.parent");
    if (parent != null) {
      Thread watch =
          new Thread(
              () -> {
                ProcessHandle.of(parent).ifPresent(process -> process.onExit().join());
                Runtime.getRuntime().halt(1);
              });
      watch.setDaemon(true);
      watch.start();
    }
  }

  private static ClassLoader load(Path libraries) throws IOException {
    List<URL> urls = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    try (Stream<Path> files = Files.list(libraries)) {
      for (Path jar : files.sorted().toList()) {
        urls.add(jar.toUri().toURL());
        paths.add(jar.toString());
      }
    }
    System.setProperty("catopt.class.path", String.join(File.pathSeparator, paths));
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}

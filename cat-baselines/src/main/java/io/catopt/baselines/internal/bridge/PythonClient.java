package io.catopt.baselines.internal.bridge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * The Python package among the resources. It serves Python plug-ins, so nothing need be installed
 * but NumPy.
 *
 * @param home where Python can run it from: a folder, which may be within a jar
 * @param modules their texts, by their paths from there
 */
record PythonClient(String home, SortedMap<String, String> modules) {
  private static final String MAIN = "__main__.py";

  static PythonClient find() {
    URL main = requireNonNull(PythonClient.class.getResource("python/" + MAIN));
    try {
      return main.openConnection() instanceof JarURLConnection entry
          ? inJar(entry)
          : inFolder(requireNonNull(Path.of(URI.create(main.toString())).getParent()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static PythonClient inFolder(Path folder) throws IOException {
    SortedMap<String, String> modules = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(any -> any.toString().endsWith(".py")).toList()) {
        modules.put(folder.relativize(file).toString(), Files.readString(file));
      }
    }
    return new PythonClient(folder.toString(), modules);
  }

  private static PythonClient inJar(JarURLConnection main) throws IOException {
    JarFile jar = main.getJarFile();
    String folder = main.getEntryName().replace(MAIN, "");
    SortedMap<String, String> modules = new TreeMap<>();
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith(folder) && entry.getName().endsWith(".py")) {
        try (InputStream in = jar.getInputStream(entry)) {
          modules.put(
              entry.getName().substring(folder.length()),
              new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
    }
    // Python reads a jar, but none within another.
    boolean isNested = !main.getURL().toString().matches("jar:file:[^!]*![^!]*");
    return new PythonClient(
        isNested ? unpacked(modules) : Path.of(jar.getName(), folder).toAbsolutePath().toString(),
        modules);
  }

  private static String unpacked(Map<String, String> modules) throws IOException {
    Path home = Files.createTempDirectory("catopt");
    home.toFile().deleteOnExit();
    Files.createDirectory(home.resolve("catopt")).toFile().deleteOnExit();
    for (Map.Entry<String, String> module : modules.entrySet()) {
      Files.writeString(home.resolve(module.getKey()), module.getValue()).toFile().deleteOnExit();
    }
    return home.toString();
  }
}

package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.SubproblemProvider;
import io.catopt.api.subproblem.SubproblemSolver;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Public, as a class that holds a provider must be. */
public class ContextLoaderTest {
  private static final ClassLoader FOREIGN = ClassLoader.getPlatformClassLoader();

  /** A provider that only a child class loader lists. */
  public static final class Extra extends Declared<SubproblemSolver> implements SubproblemProvider {
    public Extra() {
      super("extra", "Listed by a child loader", List.of(), settings -> SubproblemSolvers.auto());
    }
  }

  private static List<String> namesUnder(ClassLoader context) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(context);
    try {
      return Catalog.load().subproblemSolvers().providers().stream().map(Provider::name).toList();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static URL source(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  @Test
  void aContextWithoutCatoptOrWithAnotherCopyIsPassedOver() throws IOException {
    assertThat(namesUnder(FOREIGN)).contains("auto");
    URL[] copy = {source(Catalog.class), source(SubproblemSolvers.class)};
    try (URLClassLoader other = new URLClassLoader(copy, FOREIGN)) {
      assertThat(namesUnder(other)).contains("auto");
    }
  }

  @Test
  void aChildContextAddsItsProviders(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(SubproblemProvider.class.getName()), Extra.class.getName());
    URL[] added = {folder.toUri().toURL()};
    try (URLClassLoader child = new URLClassLoader(added, Catalog.class.getClassLoader())) {
      assertThat(namesUnder(child)).contains("auto", "extra");
    }
  }
}

package io.catopt.api.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Explains why a native library did not load, and what to do about it. */
public final class NativeLibraries {
  private NativeLibraries() {}

  /** Returns a sentence with the root cause, and one with the remedy. */
  public static String advice(String library, String artifacts, Throwable failure) {
    List<Throwable> chain =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20).toList();
    // JavaCPP's last resort is the library path, and that failure may wrap or follow the real one.
    Optional<Throwable> oldSystem =
        chain.stream().filter(e -> String.valueOf(e.getMessage()).contains("GLIBC_")).findFirst();
    Throwable root = oldSystem.orElse(chain.get(chain.size() - 1));
    String remedy =
        oldSystem.isPresent()
            ? "This system's glibc is too old for these jars; build catopt with -Pglibc-2.28"
            : "Add "
                + artifacts
                + ", also with the classifier "
                + platform()
                + "; or build catopt with -Dnative.classifier="
                + platform();
    return library
        + " did not load ("
        + root.toString().lines().findFirst().orElse("")
        + "). "
        + remedy
        + " (see docs/library.md)";
  }

  /** Returns this machine's classifier, as JavaCPP names it. */
  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return (system.startsWith("mac") ? "macosx" : system.replaceFirst(" .*", ""))
        + "-"
        + Map.of("amd64", "x86_64", "aarch64", "arm64").getOrDefault(processor, processor);
  }
}

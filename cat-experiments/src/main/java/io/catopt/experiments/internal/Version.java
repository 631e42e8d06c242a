package io.catopt.experiments.internal;

import java.util.Objects;
import picocli.CommandLine;

/** The program's version, from its jar. */
public final class Version implements CommandLine.IVersionProvider {
  /** Returns the version, or "development" when run from loose classes. */
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "development");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"catopt " + number()};
  }
}

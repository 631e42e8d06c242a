package io.catopt.experiments.internal.store;

import io.catopt.api.internal.text.TextFile;
import io.catopt.experiments.internal.io.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The file {@code .request}, with a checksum of the runs that an experiment file last asked for.
 * Resolving them again would start its plug-ins, which a report must not.
 */
public final class LastRequest {
  private static final String FILE = ".request";

  private LastRequest() {}

  /** Records that a benchmark has done them. */
  public static void record(Path folder, String checksum) {
    OutputFiles.replace(folder.resolve(FILE), writer -> writer.write(checksum));
  }

  /** Returns whether the folder is known to be from another request. */
  public static boolean differs(Path folder, String checksum) {
    return Files.exists(folder.resolve(FILE))
        && !TextFile.read(folder.resolve(FILE)).strip().equals(checksum);
  }
}

package io.catopt.experiments.internal.inputs;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where the checksums of a problem or solver came from, so that they can be taken again without
 * running anything. Paths are absolute.
 *
 * @param folder the result folder at that time
 * @param roots the classes from which its code is followed
 * @param plugins as they were given, or none if it uses no code of theirs
 * @param files by the keys of their checksums
 * @param declared the versions that it gave of other things, which only running it can tell
 * @param ignoresBounds whether a SIF file's bounds are dropped
 */
public record Sources(
    String folder,
    List<String> roots,
    List<String> plugins,
    Map<String, String> files,
    Map<String, String> declared,
    boolean ignoresBounds) {
  /** The key of the checksum of Java code. */
  public static final String CODE = "code";

  /** The key of a SIF problem's own file. */
  public static final String SIF = "SIF file";

  /**
   * The key of the file of a plug-in in another language. A part's has the part's key before it.
   */
  public static final String PROGRAM = "program's file";

  /** What the key of a file beside a plug-in's classes begins with. */
  public static final String RESOURCE = "plug-in's file ";

  /** Returns whether it is, or has a part that is, the user's own. */
  public boolean usesPlugin() {
    return !plugins.isEmpty() || programs().findAny().isPresent();
  }

  /** Returns the files of the programs that offer it or its parts. */
  Stream<String> programs() {
    return files.entrySet().stream()
        .filter(file -> file.getKey().endsWith(PROGRAM))
        .map(Map.Entry::getValue);
  }
}

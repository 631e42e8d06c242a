package io.catopt.experiments.internal.inputs;

import java.nio.file.Path;
import java.util.Map;

/**
 * The code that some classes can reach.
 *
 * @param classes the place of each, by its name as the JVM writes it
 * @param resources the checksums of the plug-ins' other files that it may use, by their names
 * @param usesPlugins whether any of it is a plug-in's
 * @param usesLibrary whether any is in a plug-in's library
 * @param looksUp whether it looks providers up, and so may reach any class
 */
public record Reach(
    String checksum,
    Map<String, Path> classes,
    Map<String, String> resources,
    boolean usesPlugins,
    boolean usesLibrary,
    boolean looksUp) {}

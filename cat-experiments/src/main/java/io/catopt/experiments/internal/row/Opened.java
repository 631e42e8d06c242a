package io.catopt.experiments.internal.row;

import java.util.Map;

/**
 * The files that a run was seen to use, beyond those that its solver and problem declare.
 *
 * @param plugin where its plug-in was, if it had one. If that has moved, its files are looked for
 *     beside it
 * @param files the checksum of each by its absolute path; empty for one that was looked for in vain
 * @param elsewhere whether it used others too, on a machine whose files cannot be seen from here
 */
public record Opened(String plugin, Map<String, String> files, boolean elsewhere) {}

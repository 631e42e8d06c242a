package io.catopt.experiments.internal.row;

import java.util.Map;

/**
 * The files that a run was seen to use, beyond those that its solver and problem declare.
 *
 * @param folder the result folder at that time, or nothing until the row is stored
 * @param files the SHA-256 of each by its absolute path; empty for one that was looked for in vain
 * @param elsewhere whether it used others too, on a machine whose files cannot be seen from here
 */
public record Opened(String folder, Map<String, String> files, boolean elsewhere) {}

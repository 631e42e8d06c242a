package io.catopt.experiments.internal.bench;

import java.util.List;

/**
 * What becomes of the rows that a folder already has.
 *
 * @param redo each is {@code stale}, {@code crashed}, {@code failed} or a pattern of solvers
 * @param anyVersion whether to run a suite's problem whose file is another version
 */
public record Revision(List<String> redo, boolean keepStale, boolean anyVersion) {}

package io.catopt.experiments.internal.select;

import io.catopt.experiments.internal.row.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What a command knows of a folder's rows beyond what the folder says.
 *
 * @param plugins where they are now, or none if they are where they were
 * @param limits gives the limits that are wanted now, from the folder's
 * @param justAsked the solvers and problems that a benchmark has started just now
 * @param request the checksum of the runs that an experiment file asks for, or nothing
 */
public record Expectation(
    List<Path> plugins, UnaryOperator<Limits> limits, Set<String> justAsked, String request) {
  /** Nothing more. */
  public static final Expectation NONE = new Expectation(List.of(), limits -> limits, Set.of(), "");
}

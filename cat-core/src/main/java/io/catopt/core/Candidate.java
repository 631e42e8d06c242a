package io.catopt.core;

import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Step;

/** A step and what f is at its end. */
record Candidate(Step step, Trial trial) {}

/**
 * Not public API: functions of the form Σ scale · γ(a·x − b + Σ w · element(x)), which SIF files
 * and automatic differentiation both produce, and their evaluation.
 */
@NullMarked
package io.catopt.autodiff.internal.structure;

import org.jspecify.annotations.NullMarked;

/**
 * Not public API: functions of arrays. The variables enter through linear predictors. The rest is a
 * graph of elementwise expressions and a few operations, each with one rule for its adjoint. Two
 * reverse sweeps over that graph give the gradient and the Hessian's products as further graphs.
 */
@NullMarked
package io.catopt.autodiff.internal.array;

import org.jspecify.annotations.NullMarked;

/**
 * Not public API: expression graphs, their derivatives, and their translation to bytecode. Only
 * numbers and the fixed operations of {@link io.catopt.autodiff.internal.code.Op} reach a class
 * file, never a user's text.
 */
@NullMarked
package io.catopt.autodiff.internal.code;

import org.jspecify.annotations.NullMarked;

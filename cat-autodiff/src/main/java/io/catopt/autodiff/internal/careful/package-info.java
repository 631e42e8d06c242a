/**
 * Not public API: slow arithmetic for the points where doubles fail. Its numbers neither overflow
 * nor underflow, and can follow a path to its limit.
 */
@NullMarked
package io.catopt.autodiff.internal.careful;

import org.jspecify.annotations.NullMarked;

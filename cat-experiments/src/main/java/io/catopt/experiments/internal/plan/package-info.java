/** From what a user asks for to the exact runs that it means. */
@NullMarked
package io.catopt.experiments.internal.plan;

import org.jspecify.annotations.NullMarked;

/** Not public API: the problems of the suite {@code applications}, and their files. */
@NullMarked
package io.catopt.problems.internal.applications;

import org.jspecify.annotations.NullMarked;

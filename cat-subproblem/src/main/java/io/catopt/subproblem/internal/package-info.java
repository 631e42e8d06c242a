/** What all the sessions share. Not supported. */
@NullMarked
package io.catopt.subproblem.internal;

import org.jspecify.annotations.NullMarked;

/** The seams of a trust-region loop: the five rules that CAT is made of, and what they see. */
@NullMarked
package io.catopt.api.part;

import org.jspecify.annotations.NullMarked;

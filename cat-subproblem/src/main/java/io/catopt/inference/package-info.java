/** What a fit says about the uncertainty of its variables. */
@NullMarked
package io.catopt.inference;

import org.jspecify.annotations.NullMarked;

/** The machinery that every solver shares: evaluations, counts, limits and statuses. */
@NullMarked
package io.catopt.api.run;

import org.jspecify.annotations.NullMarked;

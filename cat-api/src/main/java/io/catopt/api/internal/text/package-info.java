/** Not public API: users' files as text. */
@NullMarked
package io.catopt.api.internal.text;

import org.jspecify.annotations.NullMarked;

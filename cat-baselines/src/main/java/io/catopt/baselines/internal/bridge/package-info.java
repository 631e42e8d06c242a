/** Plug-ins in other processes; docs/bridge.md gives the protocol. */
@NullMarked
package io.catopt.baselines.internal.bridge;

import org.jspecify.annotations.NullMarked;

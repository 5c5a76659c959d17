/** The {@link Dumbbell}, which joins senders, links and receivers for one run. */
@NullMarked
package io.flowsweep.packet.network;

import org.jspecify.annotations.NullMarked;

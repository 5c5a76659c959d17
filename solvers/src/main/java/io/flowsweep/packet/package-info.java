/**
 * The model {@code tcp-link}: its parameters, its outputs, and what is in doubt about them. The
 * packages below it simulate, and allocate nothing per packet.
 */
@NullMarked
package io.flowsweep.packet;

import org.jspecify.annotations.NullMarked;

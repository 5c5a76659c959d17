/**
 * The model {@code tcp-link}: its parameters, its outputs, and the warnings about them. The
 * packages below it simulate, and allocate nothing per packet.
 */
@NullMarked
package io.flowsweep.packet;

import org.jspecify.annotations.NullMarked;

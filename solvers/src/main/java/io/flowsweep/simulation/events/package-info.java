/**
 * The event heap, the jobs present, and what a server must do with them. Nothing is allocated per
 * event.
 */
@NullMarked
package io.flowsweep.simulation.events;

import org.jspecify.annotations.NullMarked;

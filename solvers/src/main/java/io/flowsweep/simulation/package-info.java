/** The course of a run: its settings, its jobs, its warm-up, and whether it was long enough. */
@NullMarked
package io.flowsweep.simulation;

import org.jspecify.annotations.NullMarked;

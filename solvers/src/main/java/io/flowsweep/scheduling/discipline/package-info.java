/** The service disciplines of the flow-level simulator. Each event costs O(log n). */
@NullMarked
package io.flowsweep.scheduling.discipline;

import org.jspecify.annotations.NullMarked;

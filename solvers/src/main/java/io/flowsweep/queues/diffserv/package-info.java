/** Two classes of packets at one router: RED with In and Out, and expedited forwarding. */
@NullMarked
package io.flowsweep.queues.diffserv;

import org.jspecify.annotations.NullMarked;

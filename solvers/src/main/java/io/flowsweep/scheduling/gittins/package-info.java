/**
 * The Gittins policy, which has the least mean sojourn of all that know a job's class and age but
 * not its size. A job of age a has the rank inf over b &gt; a of (work from a to b) / (probability
 * of ending by b), and the lowest rank is served. Ties go to the least age, then to the earliest
 * arrival.
 */
@NullMarked
package io.flowsweep.scheduling.gittins;

import org.jspecify.annotations.NullMarked;

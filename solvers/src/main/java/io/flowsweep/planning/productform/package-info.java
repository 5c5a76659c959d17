/**
 * Open networks of exponential queues after Jackson and Kelly, and Kleinrock's assignment of
 * capacity to them. Each node behaves in the mean as an M/M/1 queue at its total rate.
 */
@NullMarked
package io.flowsweep.planning.productform;

import org.jspecify.annotations.NullMarked;

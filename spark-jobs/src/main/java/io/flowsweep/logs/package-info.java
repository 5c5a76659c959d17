/**
 * The import of logs and captures on Spark: finding the files, dealing them to executors, and
 * writing one flow table in order of time. The formats themselves, in the packages beneath, need no
 * Spark.
 *
 * <p>Records travel in packed blocks, so that Spark handles thousands of them as one.
 */
@NullMarked
package io.flowsweep.logs;

import org.jspecify.annotations.NullMarked;

/**
 * Bringing a result folder up to date with a study: finding what is missing, dealing it to tasks in
 * chunks, and committing what they write. Internal.
 *
 * <p>The limits of one driver in docs/clusters.md are extrapolated from the benchmark {@code
 * driver}. At 1.1 ms a chunk it deals 900 chunks a second, if none of that work runs in parallel.
 * That serves about 20,000 cores with chunks of 24 to 30 s, and 9,000 where cheap points fill a
 * file in 10 s.
 *
 * <p>Each commit writes every file's name into the manifest, at 0.5 microseconds and 50 bytes a
 * file. Ten billion rows of 56 bytes make up to 70,000 files. A merge and the last commit also list
 * the folder, which would take an object store some 20 s at that size. To resume, executors leave
 * bitmaps of the stored points in the staging folder, and the driver holds one count for every 16
 * million points.
 */
@NullMarked
package io.flowsweep.run;

import org.jspecify.annotations.NullMarked;

/**
 * Logs with a row for each record: recognising their formats, and turning their rows into flows.
 *
 * <p>Spark's readers of CSV and JSON do not fit here. They cannot follow a heading that changes
 * within a file, or say why they dropped a row, and they go by a file's name to unpack it.
 *
 * <p>Of Zeek's output only the log conn counts: rows whose {@code _path} names another are left
 * out, as are the logs conn_long and open_conn.
 */
@NullMarked
package io.flowsweep.logs.rows;

import org.jspecify.annotations.NullMarked;

/**
 * The dashboard: Spark reduces each table to an excerpt that keeps its optima, and one HTML file
 * holds the excerpts, the scripts that draw them, and ECharts.
 *
 * <p>The scripts are ES modules typed with JSDoc, among this package's resources. The page joins
 * them into one scope, so their top-level names must differ. Building needs no Node.js.
 *
 * <p>A new kind of chart goes into {@code Kind} in types.d.ts, {@code draw} in card.js, the axes in
 * slice.js and the menu in controls.js. To be named under {@code charts}, it also goes into {@code
 * ChartReader} and the schema study.json.
 */
@NullMarked
package io.flowsweep.report;

import org.jspecify.annotations.NullMarked;

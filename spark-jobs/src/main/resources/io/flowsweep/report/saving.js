// Saves a chart as SVG or PNG, and its rows as CSV.
import { element } from "./dom.js";
import { distinct } from "./lists.js";
import { entriesOf, intervalOf, keyOf, nameOf, read } from "./study.js";

/** @param {string} stem @param {Omit<Drawing, "points">} drawing @param {Plot} plot @param {() => Cell[][]} table */
export function savingButtons(stem, drawing, plot, table) {
  const contents = {
    SVG: () => blobUrl(asSvg(drawing, plot), "image/svg+xml"),
    PNG: () => plot.getDataURL({ type: "png", pixelRatio: 2, backgroundColor: "#fff" }),
    // The byte-order mark tells a spreadsheet that this is UTF-8.
    CSV: () => blobUrl(`\ufeff${asCsv(table())}`, "text/csv"),
  };
  return element(
    "div",
    { className: "saving soft" },
    "Save as",
    ...Object.entries(contents).map(([format, url]) =>
      element(
        "button",
        {
          name: format,
          onclick: () => element("a", { href: url(), download: `${stem}.${format.toLowerCase()}` }).click(),
        },
        format,
      ),
    ),
  );
}

/** @param {string} text @param {string} type */
function blobUrl(text, type) {
  const url = URL.createObjectURL(new Blob([text], { type }));
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
  return url;
}

/** ECharts' own string renderer does not escape text, so the browser writes the file. @param {Omit<Drawing, "points">} drawing @param {Plot} plot */
function asSvg(drawing, plot) {
  const holder = element("div");
  const copy = echarts.init(holder, null, { renderer: "svg", width: plot.getWidth(), height: drawing.height });
  copy.setOption(drawing.option);
  copy.setOption({ legend: { selected: plot.getOption().legend?.[0]?.selected ?? {} } });
  const text = new XMLSerializer().serializeToString(/** @type {Element} */ (holder.querySelector("svg")));
  copy.dispose();
  return text;
}

/** Returns the rows with every digit, in the table's units. @param {Panel} panel @param {Point[]} points */
export function savedRows({ study, view }, points) {
  const parts = distinct(points.map((point) => point.part));
  const drawn = [view.x, view.y, ...view.also, view.color].filter((reference) => reference && reference !== "scenario");
  const references = distinct([
    ...(study.parts.length > 1 ? ["scenario"] : []),
    ...parts.flatMap((part) => [...part.axes.flatMap((axis) => axis.columns), ...part.searched]),
    ...drawn
      .flatMap((reference) => entriesOf(study, reference))
      .flatMap((reference) => [
        reference,
        ...(parts.some((part) => part.index.has(nameOf(intervalOf(reference)))) ? [intervalOf(reference)] : []),
      ]),
    "status",
    "message",
  ]);
  return [references, ...points.map((point) => references.map((reference) => read(point, reference)))];
}

/** @param {Cell[][]} rows */
function asCsv(rows) {
  return rows.map((cells) => `${cells.map(csvCell).join(",")}\r\n`).join("");
}

/** A spreadsheet would run text that begins like a formula, so an apostrophe goes before it. @param {Cell} cell */
function csvCell(cell) {
  if (cell === null) return "";
  if (typeof cell === "number" || typeof cell === "boolean") return String(cell);
  const text = Array.isArray(cell) ? keyOf(cell) : cell.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&");
  return `"${text.replace(/"/g, '""')}"`;
}

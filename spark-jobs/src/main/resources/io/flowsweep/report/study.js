// A study's rows, and how to read them. A reference is a column's name, or name[k] for an entry.
import { strikeFalseGains } from "./gain.js";
import { distinct, groupBy } from "./lists.js";

/** Stands for a column of flow sizes, which no table has. */
export const SIZE = "flow size";

/** @param {Excerpt} excerpt @returns {Study} */
export function openStudy(excerpt) {
  const columns = new Map(excerpt.columns.map((column) => [column.name, column]));
  columns.set(SIZE, { name: SIZE, type: { scalar: "DOUBLE", depth: 0 }, unit: "B", description: "", perClass: false });
  const gainless = excerpt.parts.filter((part) => strikeFalseGains(excerpt, part)).map(({ outline }) => outline.label);
  const parts = excerpt.parts.map((part) => openPart(part, columns));
  const points = parts.flatMap((part) => part.points);
  /** @param {string} name */
  const valuesOf = (name) =>
    [...groupBy(points, (point) => keyAt(point, [name])).values()].map(([point]) => read(point, name));
  return {
    excerpt,
    columns,
    parts,
    gainless,
    classNames: valuesOf("class_name"),
    rangeSizes: valuesOf("range_max_size"),
  };
}

/** @param {PartExcerpt} excerpt @param {Map<string, Column>} columns */
function openPart(excerpt, columns) {
  // If no row has the goal, as when it applies only to other traffic, nothing can be chosen by it.
  const ranked =
    excerpt.columns.includes(excerpt.outline.goal) ||
    !excerpt.rows.some((row) => row[excerpt.columns.indexOf("status")] === "ok");
  if (!ranked) excerpt.best = [];
  const outline = {
    ...excerpt.outline,
    axes: excerpt.outline.axes.map((axis) => ({ ...axis, decision: axis.decision && ranked })),
  };
  const zipped = groupBy(outline.sampled ? [] : outline.axes, (axis) => String(axis.dimension));
  /** @type {Part} */
  const part = {
    ...outline,
    excerpt,
    index: new Map(excerpt.columns.map((name, i) => [name, i])),
    dimensions: [...zipped.values()].map((axes) => ({
      id: axes.map((axis) => axis.column).join(" & "),
      keys: axes.map((axis) => axis.column),
      columns: axes.flatMap((axis) => axis.columns),
      decision: axes.every((axis) => axis.decision),
    })),
    points: [],
  };
  const doubles = excerpt.columns.map((name) => columns.get(name)?.type.scalar === "DOUBLE");
  part.points = excerpt.rows.map((row, i) => ({
    part,
    cells: row.map((cell, j) => (doubles[j] ? revived(cell) : cell)),
    curveRows: i < excerpt.curveRows,
  }));
  for (const best of excerpt.best) part.points[best.row].best = best;
  return part;
}

/** JSON has no Infinity, so it comes as a string. @param {Cell} cell @returns {Cell} */
function revived(cell) {
  return Array.isArray(cell) ? cell.map(revived) : typeof cell === "string" ? Number(cell) : cell;
}

/** @param {string} reference */
export function nameOf(reference) {
  return reference.endsWith("]") ? reference.slice(0, reference.indexOf("[")) : reference;
}

/** Returns the entry that a reference names, or -1. @param {string} reference */
export function entryOf(reference) {
  return reference.endsWith("]") ? Number(reference.slice(reference.indexOf("[") + 1, -1)) : -1;
}

/** @param {string} reference */
export function intervalOf(reference) {
  return reference.replace(nameOf(reference), "$&_ci");
}

/** @param {Point} point @param {string} reference @returns {Cell} */
export function read(point, reference) {
  if (reference === "scenario") return point.part.label;
  const cell = point.cells[point.part.index.get(nameOf(reference)) ?? -1] ?? null;
  const entry = entryOf(reference);
  return entry < 0 ? cell : Array.isArray(cell) ? (cell[entry] ?? null) : null;
}

/** Returns NaN for a cell that is no number. @param {Point} point @param {string} reference */
export function numberAt(point, reference) {
  const cell = read(point, reference);
  return typeof cell === "number" ? cell : NaN;
}

/** @param {Point} point */
export function isOk(point) {
  return read(point, "status") === "ok";
}

/** Returns whether a row is the true optimum of its setting. @param {Point} point */
export function isOptimum(point) {
  return point.best?.none === "" && isOk(point) && read(point, point.part.goal) !== null;
}

/**
 * Returns the rows that form whole curves, without the optima and extremes that thinning kept beside them.
 * Where one scenario has lost values of a column, the others' rows are left out too.
 * @param {Point[]} points @param {string} column
 */
export function wholeOf(points, column) {
  const whole = points.filter((point) => point.curveRows);
  const thinned = whole.filter((point) => point.part.excerpt.thinned.some((axis) => axis.column === column));
  return whole.length === 0 || points.every((point) => point.best) ? points : thinned.length > 0 ? thinned : whole;
}

/** Returns why a row has no finite value to draw; empty if it has one. @param {Point} point @param {string} reference */
export function gapOf(point, reference) {
  if (!isOk(point)) return String(read(point, "status"));
  if (point.best?.none && axisOf(point.part, reference)?.decision) return "no best";
  const value = numberAt(point, reference);
  return Number.isFinite(value) ? "" : Number.isNaN(value) ? "no value" : "infinite";
}

/** Returns a string that is equal for equal cells. @param {Cell} cell @returns {string} */
export function keyOf(cell) {
  return Array.isArray(cell) ? `[${cell.map(keyOf)}]` : typeof cell === "string" ? JSON.stringify(cell) : String(cell);
}

/** @param {Point} point @param {string[]} references */
export function keyAt(point, references) {
  return references.map((reference) => keyOf(read(point, reference))).join();
}

/** Returns whether a row has these values. @param {Point} point @param {Values} values */
export function holds(point, values) {
  return Object.entries(values).every(
    ([name, cell]) => keyOf(read(point, name)) === keyOf(cell).replaceAll('"Infinity"', "Infinity"),
  );
}

/** @param {Study} study @param {string} reference */
export function columnOf(study, reference) {
  return /** @type {Column} */ (study.columns.get(nameOf(reference)));
}

/** @param {Part} part @param {string} reference */
export function axisOf(part, reference) {
  return part.axes.find((axis) => axis.columns.includes(nameOf(reference)));
}

/** Returns whether a scenario sweeps or derives a column. @param {Part} part @param {string} reference */
export function sets(part, reference) {
  return axisOf(part, reference) !== undefined || part.derived.includes(nameOf(reference));
}

/** @param {Study} study @param {string} reference */
export function isScalarNumber(study, reference) {
  const column = study.columns.get(nameOf(reference));
  return column !== undefined && isNumeric(column) && column.type.depth === (entryOf(reference) < 0 ? 0 : 1);
}

/** @param {string} reference */
export function isGain(reference) {
  return reference.startsWith("gain_over_");
}

/** Returns whether a column is a share of something, and so reads as a percentage. A load or a factor does not. @param {Study} study @param {string} reference */
export function isShare(study, reference) {
  const { name, unit } = columnOf(study, reference);
  return isGain(reference) || (unit === "ratio" && !/(^|_)(load|scale|factor|beta|ratio|correlation)(_|$)/.test(name));
}

/** @param {Column} column */
export function isNumeric(column) {
  return column.type.scalar === "DOUBLE" || column.type.scalar === "BIGINT";
}

/** Returns a reference to each entry of a list, and any other reference as it is. @param {Study} study @param {string} reference */
export function entriesOf(study, reference) {
  if (entryOf(reference) >= 0 || study.columns.get(reference)?.type.depth !== 1) return [reference];
  return everyEntryOf(study, reference);
}

/** Returns a reference to each entry of a column, of whatever depth. @param {Study} study @param {string} reference */
export function everyEntryOf(study, reference) {
  let longest = 0;
  for (const part of study.parts.filter((part) => part.index.has(reference))) {
    for (const point of part.points) {
      const cell = read(point, reference);
      if (Array.isArray(cell)) longest = Math.max(longest, cell.length);
    }
  }
  return Array.from({ length: longest }, (_, k) => `${reference}[${k}]`);
}

/**
 * Returns a point for each distinct value of some columns: words as the study wrote them, else by size.
 * @param {Study} study @param {Point[]} points @param {string[]} references
 */
export function representatives(study, points, references) {
  const written = references.map((reference) =>
    reference === "scenario"
      ? study.parts.map((part) => part.label)
      : distinct(study.parts.flatMap((part) => axisOf(part, reference)?.labels ?? [])),
  );
  /** @param {Point} point */
  const rank = (point) =>
    references.map((reference, i) => {
      const cell = read(point, reference);
      const place = written[i].indexOf(String(cell));
      return place < 0 ? cell : place;
    });
  return [...groupBy(points, (point) => keyAt(point, references)).values()]
    .map(([point]) => ({ point, rank: rank(point) }))
    .sort((a, b) => compareCells(a.rank, b.rank))
    .map(({ point }) => point);
}

/** @param {Cell} a @param {Cell} b @returns {number} */
export function compareCells(a, b) {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < Math.min(a.length, b.length); i++) {
      const order = compareCells(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Returns whether an output only repeats another, as the sojourn of the only class does the mean. @param {Study} study @param {string} one @param {string} other */
export function repeats(study, one, other) {
  return study.parts.every((part) =>
    part.points.every((point) => {
      const [a, b] = [one, other].map((name) => [read(point, name) ?? []].flat().map(Number));
      return (
        a.length === 0 ||
        (a.length === b.length && a.every((value, k) => value === b[k] || Math.abs(value / b[k] - 1) < 1e-9))
      );
    }),
  );
}

/** Returns which way a result gets better: as its model declares, or else as its name suggests. @param {Study} study @param {string} reference */
export function directionOf(study, reference) {
  const ranking = study.parts.find((part) => part.goal === nameOf(reference));
  const isSpeed = columnOf(study, reference).unit === "B/s" && columnOf(study, reference).perClass;
  return (ranking ? ranking.maximize : isSpeed || /gain|throughput|goodput|utili[sz]ation|fairness/.test(reference))
    ? "higher"
    : "lower";
}

// Names and numbers as a designer would write them.
import { mappingIn } from "./gain.js";
import { distinct } from "./lists.js";
import { axisOf, columnOf, entryOf, intervalOf, isGain, isShare, nameOf, read, SIZE } from "./study.js";

const MOST_SPELT = 12;

/** A smaller share is written as probabilities are: 1e-9. */
const LEAST_PERCENTAGE = 0.9999e-6;

/** @type {Record<string, { name: string, own: string, factor: number, steps: [number, string][] }>} */
const UNITS = {
  B: { name: "bytes", own: "size units", factor: 1, steps: prefixed("B") },
  "B/s": { name: "bit/s", own: "size units per time unit", factor: 8, steps: prefixed("bps") },
  "1/s": { name: "per second", own: "per time unit", factor: 1, steps: [[1, "/s"]] },
  s: {
    name: "seconds",
    own: "time units",
    factor: 1,
    steps: [
      [1e-9, "ns"],
      [1e-6, "µs"],
      [1e-3, "ms"],
      [1, "s"],
    ],
  },
};

/** @param {string} unit @returns {[number, string][]} */
function prefixed(unit) {
  return ["", "k", "M", "G", "T"].map((prefix, i) => [1000 ** i, prefix + unit]);
}

/** @param {number} value @param {number} digits */
export function rounded(value, digits = 4) {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : value < 0 ? "−∞" : "NaN";
  const size = Math.abs(value);
  const short = Number(value.toPrecision(digits));
  return (
    size !== 0 && (size < 1e-4 || size >= 1e7) ? short.toExponential().replace("e+", "e") : String(short)
  ).replace(/^-/, "−");
}

/** @param {number} count */
export function counted(count) {
  return count.toLocaleString("en-US");
}

/** Returns what a stored number is multiplied by to be drawn: speeds are in bits. @param {Study} study @param {string} reference */
export function factorOf(study, reference) {
  return (study.excerpt.physical && UNITS[columnOf(study, reference).unit]?.factor) || 1;
}

/**
 * Returns a cell with its unit.
 * @param {Study} study @param {string} reference @param {Cell} cell @param {number} digits
 * @returns {string}
 */
export function shown(study, reference, cell, digits = 4) {
  if (Array.isArray(cell)) {
    return listText(
      study,
      reference,
      cell.map((entry) =>
        Array.isArray(entry)
          ? `(${listed(entry.map((inner) => shown(study, reference, inner, digits)))})`
          : shown(study, reference, entry, digits),
      ),
    );
  }
  if (cell === "Infinity") return rounded(Infinity);
  if (typeof cell === "string") return mappingText(mappingIn(cell));
  if (typeof cell !== "number") return cell === null ? "–" : String(cell);
  // A gain is one minus a ratio, so what is smaller than this is rounding.
  if (isGain(reference) && cell !== 0 && Math.abs(cell) < 1e-12) return shown(study, reference, 0);
  const column = columnOf(study, reference);
  const unit = UNITS[column.unit];
  const tiny = cell !== 0 && Math.abs(cell) < LEAST_PERCENTAGE && !isGain(reference);
  if (isShare(study, reference) && Number.isFinite(cell) && !tiny) return `${rounded(100 * cell, digits)}%`;
  if (!unit || !study.excerpt.physical || !Number.isFinite(cell) || cell === 0) {
    return column.type.scalar === "BIGINT" && Number.isInteger(cell) ? String(cell) : rounded(cell, digits);
  }
  const value = Number((cell * unit.factor).toPrecision(digits));
  const [step, symbol] = unit.steps.filter(([size], i) => i === 0 || Math.abs(value) >= size).slice(-1)[0];
  return `${rounded(value / step, digits)}\u00a0${symbol}`;
}

/** Returns "a, b and c". @param {string[]} texts */
export function listed(texts) {
  if (texts.length > MOST_SPELT)
    return `${texts.slice(0, MOST_SPELT).join(", ")} and ${counted(texts.length - MOST_SPELT)} more`;
  return texts.length < 2 ? (texts[0] ?? "none") : `${texts.slice(0, -1).join(", ")} and ${texts[texts.length - 1]}`;
}

/** Returns whether the entries of a list belong to classes or to ranges of size. @param {Study} study @param {string} reference */
export function hasNamedEntries(study, reference) {
  const { name, perClass, type } = columnOf(study, reference);
  const weighsClasses = name === "weights" && study.classNames.some(Array.isArray);
  return type.depth > 0 && type.scalar !== "STRING" && (perClass || weighsClasses || isByRange(name));
}

/** @param {string} reference */
export function isByRange(reference) {
  return reference.startsWith("range_") && nameOf(reference) !== "range_max_size";
}

/** @param {Study} study @param {string} reference @param {string[]} texts one for each entry @param {Point[]} [points] */
function listText(study, reference, texts, points) {
  if (!hasNamedEntries(study, reference) || texts.length === 1 || entryOf(reference) >= 0) return listed(texts);
  return listed(
    texts.map((text, k) => (k < MOST_SPELT ? `${entryName(study, `${reference}[${k}]`, points)}: ${text}` : text)),
  );
}

/** Returns a law or another mapping as "pareto (shape 1.5, mean 1)". @param {unknown} value @returns {string} */
function mappingText(value) {
  if (Array.isArray(value)) return listed(value.map(mappingText));
  if (value === null || typeof value !== "object") return String(value);
  const entries = Object.entries(value);
  const heads = entries.filter(([key]) => key === "type" || key === "name");
  const rest = entries.filter((entry) => !heads.includes(entry)).map(([key, entry]) => `${key} ${mappingText(entry)}`);
  return [...heads.map(([, word]) => word), ...(rest.length > 0 ? [`(${rest.join(", ")})`] : [])].join(" ");
}

/** Returns a row's value, with its interval if it was simulated. @param {Study} study @param {Point} point @param {string} reference @returns {string} */
export function valueText(study, point, reference) {
  const cell = read(point, reference);
  const interval = read(point, intervalOf(reference));
  if (Array.isArray(cell)) {
    return cell.some(Array.isArray) || entryOf(reference) >= 0
      ? shown(study, reference, cell)
      : listText(
          study,
          reference,
          cell.map((_, k) => valueText(study, point, `${reference}[${k}]`)),
          [point],
        );
  }
  const text = shown(
    study,
    reference,
    cell,
    axisOf(point.part, reference)?.size && entryOf(reference) < 0 && !axisOf(point.part, reference)?.decision ? 6 : 4,
  );
  return typeof interval === "number" && typeof cell === "number"
    ? estimateText(study, reference, cell, interval)
    : text;
}

/** Returns "142.6 ± 0.31 ms": a value and its half-width, in the value's unit. @param {Study} study @param {string} reference @param {number} value @param {number | null} reach */
export function estimateText(study, reference, value, reach) {
  const text = shown(study, reference, value);
  if (reach === null || Number.isNaN(reach)) return text;
  const [number, symbol] = text.split("\u00a0");
  const unit = UNITS[columnOf(study, reference).unit];
  const step = unit?.steps.find(([, own]) => own === symbol)?.[0];
  return step && Number.isFinite(reach)
    ? `${number}\u00a0±\u00a0${rounded((reach * unit.factor) / step, 2)}\u00a0${symbol}`
    : `${text}\u00a0±\u00a0${shown(study, reference, reach, 2)}`;
}

/**
 * Returns labels for values, with as many digits as it takes to tell them apart.
 * @param {Study} study @param {Point[]} points @param {string[]} references
 */
export function labelsOf(study, points, references, separator = ", ") {
  for (let digits = 4; ; digits += 2) {
    const labels = points.map((point) =>
      references.map((reference) => shown(study, reference, read(point, reference), digits)).join(separator),
    );
    if (digits >= 16 || distinct(labels).length === labels.length) return labels;
  }
}

/**
 * Returns the name of a list's entry: that of its class or range of size if the rows agree on one, and else its place.
 * @param {Study} study @param {string} reference @param {Point[]} [points] by default all
 */
export function entryName(study, reference, points) {
  const entry = entryOf(reference);
  if (!hasNamedEntries(study, reference)) return `entry ${entry}`;
  const ranged = isByRange(reference);
  const lists =
    points?.map((point) => read(point, ranged ? "range_max_size" : "class_name")) ??
    (ranged ? study.rangeSizes : study.classNames);
  const names = distinct(
    lists.flatMap((list) =>
      Array.isArray(list) && entry < list.length
        ? [ranged ? rangeName(study, list[entry - 1], list[entry]) : list[entry]]
        : [],
    ),
  );
  return names.length === 1 && names[0] !== null ? String(names[0]) : `${ranged ? "size range" : "class"} ${entry}`;
}

/** @param {Study} study @param {Cell | undefined} lower @param {Cell} upper */
function rangeName(study, lower, upper) {
  const [from, to] = [lower ?? 0, upper].map((size) => shown(study, SIZE, size, 3));
  if (upper === Infinity) return lower === undefined ? "all flows" : `flows over ${from}`;
  return lower === undefined ? `flows up to ${to}` : `flows of ${from} to ${to}`;
}

/** @param {Study} study @param {string} reference */
export function titleOf(study, reference) {
  const [, weight] = reference.match(/^weights_(\d+)$/) ?? [];
  const owners = distinct(study.classNames.flatMap((names) => (Array.isArray(names) ? [names[Number(weight)]] : [])));
  if (owners.length === 1 && owners[0]) return `weight of ${owners[0]}`;
  const words = (
    entryOf(reference) < 0
      ? reference
      : nameOf(reference)
          .replace(/^(range|class)_/, "")
          .replace(/^weights$/, "weight")
  )
    .replace(/_(\d+)(?=_|$)/g, "[$1]")
    .replace(/^(?:classes|sites|applications)_([^_]+)_(load|arrival_rate|rtt|size(?:_.+)?)$/, "$2 of $1")
    .replace(/_/g, " ")
    .replace(/^jain$/, "Jain index")
    .replace(/^(in|out)(?= )/, capitalized)
    .replace(/\b(ps|las|rtts?|srpt|fcfs|scv|tcp|ecn|red)\b/g, (word) => word.toUpperCase().replace("RTTS", "RTTs"));
  return entryOf(reference) < 0 ? words : `${words} of ${entryName(study, reference)}`;
}

/** @param {Study} study @param {string} reference */
export function titleWithUnit(study, reference) {
  const unit = UNITS[columnOf(study, reference).unit];
  const name = isGain(reference) ? "%" : unit && (study.excerpt.physical ? unit.name : unit.own);
  return titleOf(study, reference) + (name ? ` (${name})` : "");
}

/** Returns where a row lies, as "load 0.9, policy las". @param {Study} study @param {Point} point @param {string[]} references */
export function placeText(study, point, references) {
  return references.map((reference) => `${titleOf(study, reference)} ${valueText(study, point, reference)}`).join(", ");
}

/** Returns the same of values that are no row's. A scenario goes by its label alone. @param {Study} study @param {Values} values */
export function valuesText(study, values) {
  return Object.entries(values)
    .filter(([, cell]) => cell !== null)
    .map(([name, cell]) =>
      name === "scenario" ? String(cell) : `${titleOf(study, name)} ${shown(study, name, cell, 6)}`,
    )
    .join(", ");
}

/** @param {string} text */
export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Shortens labels. If some would then be equal, each shows the part in which they begin to differ. @param {string[]} labels @param {number} most */
export function abridgedApart(labels, most) {
  const short = labels.map((label) => abridged(label, most));
  return short.map((text, i) => {
    const twin = labels.find((other, j) => short[j] === text && other !== labels[i]);
    if (twin === undefined) return text;
    const from = Math.max(0, labels[i].split("").findIndex((letter, at) => letter !== twin[at]) - Math.floor(most / 3));
    return `…${clipped(labels[i].slice(from), most - 1)}`;
  });
}

/** Cuts the middle out of a long label, since labels tend to differ at an end. @param {string} text @param {number} most */
function abridged(text, most) {
  const line = clipped(text, Infinity);
  return line.length > most
    ? `${line.slice(0, Math.floor((most - 1) / 2))}…${line.slice(-Math.ceil((most - 1) / 2))}`
    : line;
}

/** @param {string} text @param {number} most */
export function clipped(text, most) {
  const line = text.replace(/[\r\n]+/g, " ");
  return line.length > most ? `${line.slice(0, most - 1)}…` : line;
}

// Tables, and the one under the answer.
import {
  answeringPoints,
  bracketedOf,
  decisionsOf,
  headlineOf,
  nearBestText,
  settingsOf,
  solvedIfAny,
} from "./answer.js";
import { element, paragraph } from "./dom.js";
import { distinct, groupBy, spread } from "./lists.js";
import {
  axisOf,
  columnOf,
  everyEntryOf,
  isOk,
  isOptimum,
  isScalarNumber,
  nameOf,
  read,
  repeats,
  representatives,
} from "./study.js";
import { counted, hasNamedEntries, titleOf, valueText } from "./words.js";

/** A table of up to so many rows is whole from the start. */
const WHOLE_ROWS = 60;
const FEW_ROWS = 20;
const MANY_ROWS = 2000;

/** A list of up to so many classes has a column for each. */
const MOST_SPLIT = 4;

/** A longer message stands under the table, once. */
const LONGEST_MESSAGE = 80;
const OPEN_NOTES = 2;

/** @template T @typedef {{ title: string, hint?: string, numeric?: boolean, text: (row: T) => string }} Field */

/**
 * Returns a table of the fields that are not empty throughout. Of many rows it shows some, until all are asked for.
 * @template T @param {string} className @param {T[]} all @param {Field<T>[]} allFields
 * @param {(most: number) => T[]} fewer
 */
export function tableOf(className, all, allFields, fewer) {
  const holder = element("div", { className });
  /** @param {T[]} rows */
  const show = (rows) => {
    const fields = allFields.filter((field) => rows.some((row) => field.text(row) !== ""));
    /** @type {string[]} */
    const notes = [];
    /** @param {T} row @param {Field<T>} field */
    const cellOf = (row, field) => {
      const text = field.text(row);
      if (field.title !== "message" || text.length <= LONGEST_MESSAGE) {
        return element("td", { className: field.numeric ? "number" : text.length > 32 ? "long" : "" }, text);
      }
      return element("td", { title: text }, `note ${notes.indexOf(text) + 1 || notes.push(text)}`);
    };
    const headings = fields.map(({ title, hint = "", numeric }) =>
      element("th", { className: numeric ? "number" : "", title: hint }, title),
    );
    const lines = rows.map((row) => element("tr", {}, ...fields.map((field) => cellOf(row, field))));
    const table = element(
      "table",
      {},
      element("thead", {}, element("tr", {}, ...headings)),
      element("tbody", {}, ...lines),
    );
    holder.replaceChildren(element("div", { className: "scroll" }, table));
    if (rows.length < all.length) {
      const whole = all.length <= MANY_ROWS;
      const more = element(
        "button",
        { onclick: () => show(whole ? all : fewer(MANY_ROWS)) },
        whole ? "Show all" : "Show more",
      );
      holder.append(
        paragraph(
          "soft",
          `${counted(rows.length)} of ${counted(all.length)} rows. `,
          ...(rows.length <= MANY_ROWS / 2 ? [more] : []),
        ),
      );
    }
    const texts = notes.map((note, i) => paragraph("soft", `Note ${i + 1}: ${note}`));
    const folded = texts.length > OPEN_NOTES + 1 ? texts.splice(OPEN_NOTES) : [];
    holder.append(...texts);
    if (folded.length > 0)
      holder.append(
        element(
          "details",
          {},
          element("summary", { className: "soft" }, `${counted(folded.length)} more notes`),
          ...folded,
        ),
      );
  };
  if (all.length > 0) show(all.length <= WHOLE_ROWS ? all : fewer(FEW_ROWS));
  return holder;
}

/** Returns the table, and whether it is short enough to stand before the charts. @param {Study} study */
export function answerTable(study) {
  const byPart = study.parts.map((part) => representatives(study, answeringPoints(part), settingsOf(part)));
  const all = byPart.flat();
  const table = tableOf("best", all, fieldsOf(study), (most) =>
    byPart.flatMap((rows) => excerptOf(rows, Math.max(2, Math.floor(most / byPart.length)))),
  );
  return { table, short: all.length <= 1.25 * FEW_ROWS };
}

/** Returns evenly spaced rows with a result, and the first of each other status. @param {Point[]} rows @param {number} most */
function excerptOf(rows, most) {
  if (rows.length <= most) return rows;
  const others = [
    ...groupBy(
      rows.filter((row) => !isOk(row)),
      (row) => String(read(row, "status")),
    ).values(),
  ].map(([first]) => first);
  const sound = rows.filter(isOk);
  const kept = new Set([
    ...spread(most <= FEW_ROWS ? solvedIfAny(sound) : sound, Math.max(2, most - others.length)),
    ...others,
  ]);
  return rows.filter((row) => kept.has(row));
}

/** Returns each entry of a short list of lists, or of one whose classes are the same in every row; and else the column itself. @param {Study} study @param {string} name */
function columnsOfList(study, name) {
  const entries = everyEntryOf(study, name);
  const agreed = study.classNames.filter(Array.isArray).length <= 1;
  const nested = columnOf(study, name).type.depth > 1;
  return (nested || hasNamedEntries(study, name)) && agreed && entries.length > 1 && entries.length <= MOST_SPLIT
    ? entries
    : [name];
}

/** @param {Study} study @returns {Field<Point>[]} */
function fieldsOf(study) {
  const { parts } = study;
  const ends = parts.flatMap((part) => ["_low", "_high"].map((end) => bracketedOf(study, part) + end));
  const names = distinct([
    ...(parts.length > 1 ? ["scenario"] : []),
    ...parts.flatMap(settingsOf),
    ...parts.flatMap((part) =>
      part.axes.filter((axis) => decisionsOf(part).includes(axis.column)).flatMap((axis) => axis.columns),
    ),
    ...parts.flatMap((part) => [...part.searched, ...part.found]),
    ...parts.flatMap((part) => (part.index.has(part.goal) && !part.headline.includes(part.goal) ? [part.goal] : [])),
    ...parts.flatMap((part) => headlineOf(part).slice(0, 8)).filter((name) => !ends.includes(name)),
  ]).flatMap((name) =>
    name === "class_name" ||
    parts.some(({ goal }) => goal !== "" && columnOf(study, name).perClass && repeats(study, name, goal))
      ? []
      : columnsOfList(study, name),
  );
  /** @param {Point} point @param {string} name */
  const isKnown = (point, name) =>
    read(point, name) !== null &&
    (isOptimum(point) || !decisionsOf(point.part).includes(axisOf(point.part, name)?.column ?? ""));
  return [
    ...names.map((name) => ({
      title:
        (parts.some((part) => decisionsOf(part).includes(nameOf(name))) &&
        parts.every((part) => !axisOf(part, name) || decisionsOf(part).includes(nameOf(name)))
          ? "best "
          : "") + titleOf(study, name),
      hint: columnOf(study, name).description,
      numeric: isScalarNumber(study, name),
      text: (/** @type {Point} */ point) => (isKnown(point, name) ? valueText(study, point, name) : ""),
    })),
    {
      title: "within 1%",
      hint: "The choices whose result is within 1% of the best.",
      text: (point) => nearBestText(study, point),
    },
    { title: "status", hint: "", numeric: false, text: (point) => (isOk(point) ? "" : String(read(point, "status"))) },
    {
      title: "message",
      hint: "",
      numeric: false,
      text: (point) => [point.best?.none, read(point, "message")].filter(Boolean).join("; "),
    },
  ];
}

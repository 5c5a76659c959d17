// The small table under the answer.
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
import { axisOf, columnOf, isNumeric, isOk, isOptimum, read, representatives } from "./study.js";
import { clipped, counted, titleOf, valueText } from "./words.js";

const FEW_ROWS = 12;
const MANY_ROWS = 1000;

/** @typedef {{ title: string, hint: string, numeric: boolean, text: (point: Point) => string }} Field */

/** @param {Study} study */
export function answerTable(study) {
  const byPart = study.parts.map((part) => representatives(study, answeringPoints(part), settingsOf(part)));
  const all = byPart.flat();
  const holder = element("div", { className: "best" });
  /** @param {number} most */
  const show = (most) => {
    const points =
      all.length <= 1.5 * most
        ? all
        : byPart.flatMap((rows) => excerptOf(rows, Math.max(2, Math.floor(most / byPart.length))));
    const fields = fieldsOf(study).filter((field) => points.some((point) => field.text(point) !== ""));
    const heading = element(
      "tr",
      {},
      ...fields.map((field) =>
        element("th", { className: field.numeric ? "number" : "", title: field.hint }, field.title),
      ),
    );
    const lines = points.map((point) =>
      element(
        "tr",
        {},
        ...fields.map((field) => {
          const text = field.text(point);
          return element(
            "td",
            { className: field.numeric ? "number" : "", title: text.length > 70 ? text : "" },
            clipped(text, 70),
          );
        }),
      ),
    );
    holder.replaceChildren(
      element(
        "div",
        { className: "scroll" },
        element("table", {}, element("thead", {}, heading), element("tbody", {}, ...lines)),
      ),
    );
    if (points.length < all.length) {
      const more = most < MANY_ROWS ? [element("button", { onclick: () => show(MANY_ROWS) }, "Show more")] : [];
      holder.append(paragraph("soft", `${counted(points.length)} of ${counted(all.length)} rows.  `, ...more));
    }
  };
  if (all.length > 0) show(FEW_ROWS);
  return holder;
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
    ...spread(most < MANY_ROWS ? solvedIfAny(sound) : sound, Math.max(2, most - others.length)),
    ...others,
  ]);
  return rows.filter((row) => kept.has(row));
}

/** @param {Study} study @returns {Field[]} */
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
  ]);
  /** @param {Point} point @param {string} name */
  const isKnown = (point, name) =>
    read(point, name) !== null &&
    (isOptimum(point) || !decisionsOf(point.part).includes(axisOf(point.part, name)?.column ?? ""));
  return [
    ...names.map((name) => ({
      title:
        (parts.some((part) => decisionsOf(part).includes(name)) &&
        parts.every((part) => !axisOf(part, name) || decisionsOf(part).includes(name))
          ? "best "
          : "") + titleOf(study, name),
      hint: columnOf(study, name).description,
      numeric: isNumeric(columnOf(study, name)),
      text: (/** @type {Point} */ point) => (isKnown(point, name) ? valueText(study, point, name) : ""),
    })),
    {
      title: "within 1%",
      hint: "The choices whose result is within 1% of the best.",
      numeric: true,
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

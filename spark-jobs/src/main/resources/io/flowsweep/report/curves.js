// Sorts a panel's rows into curves, and gives each its colour, dash and legend entry.

import { distinct, groupBy, spread } from "./lists.js";
import { hueOf } from "./scales.js";
import { shownParts } from "./slice.js";
import {
  axisOf,
  entriesOf,
  intervalOf,
  isOk,
  isScalarNumber,
  keyAt,
  nameOf,
  numberAt,
  read,
  representatives,
  wholeOf,
} from "./study.js";
import { counted, entryName, labelsOf, shown, titleOf } from "./words.js";

const MOST_COLOURS = 8;
const MOST_CURVES = 60;
const BANDS = 4;

/**
 * @typedef {object} Curve
 * @property {Part} part
 * @property {Point[]} points
 * @property {string} output a number or an entry of a list
 * @property {boolean} simulated
 * @property {string} label
 * @property {string} name its label's place in the legend
 * @property {string} colour
 * @property {number} style tells curves of one colour apart
 */

/**
 * Returns the label of each row's colour; undefined for a row that is left out.
 * @param {Panel} panel @param {string[]} notes @param {string[]} remarks
 */
function colouring({ study, view, points }, notes, remarks) {
  const { color } = view;
  const coloured = points.filter((point) => color !== "" && axisOf(point.part, color));
  // A value that a zipped axis repeats is told apart by its partners.
  const zipped = coloured[0]?.part.dimensions.find(({ keys }) => keys.includes(color))?.keys ?? [];
  const keys =
    representatives(study, coloured, zipped).length > representatives(study, coloured, [color]).length
      ? zipped
      : [color];
  const numeric = keys.length === 1 && isScalarNumber(study, color);
  const title = numeric || study.columns.get(color)?.type.scalar === "BOOLEAN" ? `${titleOf(study, color)} ` : "";

  const hasResult = new Set(
    coloured
      .filter((point) => isOk(point) || read(point, "status") === "not_converged")
      .map((point) => keyAt(point, keys)),
  );
  const all = representatives(study, wholeOf(coloured, color), keys);
  const sifted = hasResult.size > 0 && !coloured.some((point) => point.part.sampled);
  const values = all.filter((point) => !sifted || hasResult.has(keyAt(point, keys)));
  const blank = all.filter((point) => sifted && !hasResult.has(keyAt(point, keys)));
  for (const [status, same] of groupBy(blank, (point) => String(read(point, "status")))) {
    const names = labelsOf(study, same, keys);
    const few =
      same.length > 4 ? `${names[0]} to ${names[names.length - 1]} (${counted(same.length)} values)` : names.join(", ");
    remarks.push(`No curve for ${titleOf(study, color)} ${few}: ${status}.`);
  }
  if (numeric && values.length > MOST_COLOURS && coloured.some((point) => point.part.sampled)) {
    const cuts = spread(all, BANDS + 1).map((point) => numberAt(point, color));
    const labels = cuts
      .slice(1)
      .map((cut, i) => `${title}${shown(study, color, cuts[i], 3)} to ${shown(study, color, cut, 3)}`);
    return {
      labels,
      labelOf: (/** @type {Point} */ point) =>
        labels[cuts.slice(1, -1).filter((cut) => numberAt(point, color) > cut).length],
    };
  }
  const kept = spread(values, title && values.length > 10 ? MOST_COLOURS : 10);
  if (kept.length < values.length) {
    notes.push(
      `${kept.length} of ${counted(values.length)} values of ${titleOf(study, color)} are drawn. Set the colour to none to choose any one.`,
    );
  }
  const labels = labelsOf(study, kept, keys).map((label) => title + label);
  const byKey = new Map(kept.map((point, i) => [keyAt(point, keys), labels[i]]));
  return { labels, labelOf: (/** @type {Point} */ point) => byKey.get(keyAt(point, keys)) };
}

/**
 * @param {Panel} panel
 * @param {(part: Part) => boolean} isToldOtherwise whether a scenario needs no colour or dash of its own
 * @param {string[]} notes takes what was left out
 */
export function curvesOf(panel, isToldOtherwise, notes) {
  const { study, view } = panel;
  /** @type {string[]} */
  const remarks = [];
  const { labels, labelOf } = colouring(panel, notes, remarks);
  const entries = [view.y, ...view.also].flatMap((output) => entriesOf(study, output));
  const outputs = entries.slice(0, MOST_COLOURS);
  if (outputs.length < entries.length)
    notes.push(`The first ${outputs.length} of ${counted(entries.length)} entries are drawn.`);
  const points = panel.points.filter(
    (point) => outputs.some((output) => point.part.index.has(nameOf(output))) || read(point, "status") !== "ok",
  );
  const parts = distinct(points.map((point) => point.part));
  const expected = view.facet === "scenario" ? parts : shownParts(study, view);
  /** @param {Part} part */ const isColoured = (part) => view.color !== "" && axisOf(part, view.color) !== undefined;
  /** @param {Part} part */
  const isNamed = (part) =>
    !isToldOtherwise(part) &&
    expected.length > 1 &&
    (!isColoured(part) || expected.filter((other) => isColoured(other) && !isToldOtherwise(other)).length > 1);
  /** @param {Point} point */
  const isSimulated = (point) =>
    read(point, "method") === "simulate" ||
    [view.y, ...view.also].some((output) => read(point, intervalOf(nameOf(output))) !== null) ||
    (read(point, "method") === null && point.part.index.has(nameOf(intervalOf(view.y))));

  const drafts = parts.flatMap((part) => {
    const own = points.filter((point) => point.part === part && (!isColoured(part) || labelOf(point) !== undefined));
    const groups = [
      ...groupBy(own, (point) => `${isSimulated(point)} ${isColoured(part) ? labelOf(point) : ""}`).values(),
    ];
    return groups.flatMap((group) =>
      outputs
        .filter((output) => view.also.length === 0 || part.index.has(nameOf(output)))
        .map((output) => {
          const traits = [
            isColoured(part) ? labelOf(group[0]) : "",
            view.also.length > 0 ? titleOf(study, output) : outputs.length > 1 ? entryName(study, output, group) : "",
            isNamed(part) ? part.label : "",
          ]
            .filter(Boolean)
            .map(String);
          return { part, points: group, output, simulated: isSimulated(group[0]), traits };
        }),
    );
  });
  const hues = distinct([...labels, ...drafts.map(({ traits }) => traits[0] ?? "")]);
  drafts.sort((a, b) => hues.indexOf(a.traits[0] ?? "") - hues.indexOf(b.traits[0] ?? ""));
  if (drafts.length > MOST_CURVES)
    notes.push(
      `The first ${MOST_CURVES} of ${counted(drafts.length)} curves are drawn. Choose one scenario or one entry to see the rest.`,
    );
  const kept = drafts.slice(0, MOST_CURVES);
  const styles = distinct(kept.map(({ traits }) => traits.slice(1).join()).filter(Boolean));
  const legend = distinct(kept.map(({ traits }) => traits.join(", ")).filter(Boolean));
  /** @type {Curve[]} */
  const curves = kept.map(({ traits, ...curve }) => ({
    ...curve,
    label: traits.join(", "),
    name: String(legend.indexOf(traits.join(", "))),
    colour: hueOf(hues.indexOf(traits[0] ?? "")),
    style: Math.max(0, styles.indexOf(traits.slice(1).join())),
  }));
  return { curves, legend, remarks: new Set(remarks) };
}

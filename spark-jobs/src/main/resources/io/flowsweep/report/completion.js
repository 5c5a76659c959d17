// The completion time of flows by their size, with a curve for each policy: the mean and the 99th percentile.
import { element } from "./dom.js";
import { frame } from "./frame.js";
import { distinct, extent, groupBy, spread } from "./lists.js";
import { pictureCard } from "./plot.js";
import { hueOf, resultScale, sizeAxis } from "./scales.js";
import { holds, isOk, isOptimum, isScalarNumber, keyAt, numberAt, read, representatives } from "./study.js";
import { counted, entryName, estimateText, labelsOf, placeText, titleOf } from "./words.js";

const BOUNDS = "range_max_size";
const MEASURES = [
  { output: "range_sojourn", title: "mean completion time" },
  { output: "range_sojourn_p99", title: "99th percentile of completion time" },
];
const MOST_POLICIES = 10;
const FEW_CANDIDATES = 4;
const MOST_LISTED = 200;

/** @typedef {{ label: string, points: Point[] }} Policy its rows differ only in their seeds */

/** @param {Point} point */
function hasRanges(point) {
  const bounds = read(point, BOUNDS);
  return isOk(point) && Array.isArray(bounds) && bounds.length > 1 && read(point, MEASURES[0].output) !== null;
}

/** Returns whether a dimension is one along which candidates are chosen. @param {Study} study @param {Dimension} dimension */
function isChosenAlong(study, { decision, keys }) {
  const among = study.excerpt.decision?.choice?.among;
  return among ? keys.some((key) => among.includes(key)) : decision;
}

/** A policy is a choice or a word, such as a queue's. The rest is the setting that it meets. @param {Study} study @param {Dimension} dimension */
function isPolicy(study, dimension) {
  return (
    isChosenAlong(study, dimension) ||
    dimension.keys.some((key) => /^(policy|queue|discipline|thresholds?|weights)$/.test(key))
  );
}

/** Fixes each dimension of the setting, and returns the rows there. @param {Study} study @param {Point[]} all @param {Chooser} choose */
function settingOf(study, all, choose) {
  const dimensions = distinct(all.map(({ part }) => part))
    .flatMap((part) => part.dimensions)
    .filter((dimension) => dimension.id !== "seed" && !isPolicy(study, dimension));
  /** @type {string[]} */
  const setting = [];
  let points = all;
  for (const [id, [{ keys }]] of groupBy(dimensions, ({ id }) => id)) {
    /** @param {Point} point */
    const has = (point) => keys.every((key) => read(point, key) !== null);
    const values = spread(representatives(study, points.filter(has), keys), MOST_LISTED);
    if (values.length === 0) continue;
    const labels = labelsOf(study, values, keys);
    // The first of several zipped values or words is the one that the study wrote first.
    const usual =
      keys.length === 1 && isScalarNumber(study, id)
        ? Math.floor(values.length / 2)
        : id === "method"
          ? Math.max(0, labels.indexOf("simulate"))
          : 0;
    const { value } = choose(
      `fixed:${id}`,
      keys.map((key) => titleOf(study, key)).join(" & "),
      values.map((point, i) => ({ value: keyAt(point, keys), label: labels[i] })),
      usual,
    );
    points = points.filter((point) => !has(point) || keyAt(point, keys) === value);
    setting.push(placeText(study, points.filter(has)[0], keys));
  }
  return { points, setting };
}

/** Returns the policies to draw: of many candidates, the one that is chosen or best. @param {Study} study @param {Point[]} points @param {Chooser} choose @returns {Policy[]} */
function policiesOf(study, points, choose) {
  const { decision } = study.excerpt;
  const chosen = decision?.choice?.candidates.find((candidate) => candidate.chosen)?.values;
  const parts = distinct(points.map(({ part }) => part));
  return parts.flatMap((part) => {
    const keys = part.dimensions.filter((dimension) => isPolicy(study, dimension)).flatMap(({ keys }) => keys);
    const own = points.filter((point) => point.part === part);
    const groups = groupBy(own, (point) => keyAt(point, keys));
    const all = representatives(study, own, keys).map((point) => {
      const isBaseline = decision?.links.some(({ source }) => source === part.label) && holds(point, decision.baseline);
      const role = isBaseline
        ? "baseline"
        : chosen && decision?.choice?.scenarios.includes(part.label) && holds(point, chosen)
          ? "chosen"
          : "";
      const rows = groups.get(keyAt(point, keys)) ?? [];
      const mark = role || (!decision?.choice && rows.every(isOptimum) ? "best" : "");
      const name = [part.label, placeText(study, point, keys)].filter(Boolean).join(", ") || part.model;
      return { label: mark ? `${name} (${mark})` : name, points: rows, mark };
    });
    if (all.length === 1 || !part.dimensions.some((dimension) => isChosenAlong(study, dimension))) return all;
    const { value } = choose(`candidate:${part.label}`, `also draw${part.label ? `, of ${part.label}` : ""}`, [
      { value: "", label: "no other" },
      ...spread(all, MOST_LISTED)
        .filter(({ mark }) => !mark)
        .map(({ label }) => ({ value: label, label })),
    ]);
    const marked = all.filter(({ mark }) => mark);
    const enough = marked.length > 1 || (marked.length > 0 && parts.length > 1);
    const kept = [...marked, ...(enough ? [] : spread(all, FEW_CANDIDATES))];
    return all.filter((policy) => kept.includes(policy) || policy.label === value);
  });
}

/** Returns a policy's ranges with their values, which are means over its seeds. @param {Policy} policy @param {string} output */
function stepsOf({ points }, output) {
  const bounds = /** @type {number[]} */ (read(points[0], BOUNDS));
  return bounds.map((upper, k) => ({
    entry: `${output}[${k}]`,
    lower: bounds[k - 1] ?? 0,
    upper,
    value: points.reduce((sum, point) => sum + numberAt(point, `${output}[${k}]`), 0) / points.length,
    interval: points.length === 1 ? numberAt(points[0], `${output}_ci[${k}]`) : NaN,
  }));
}

/** @param {Study} study @param {Policy[]} all @param {(typeof MEASURES)[number]} measure @param {string[]} setting @param {number} width @returns {Picture} */
function drawCompletion(study, all, { output, title }, setting, width) {
  const policies = all.slice(0, MOST_POLICIES);
  const steps = policies.map((policy) => stepsOf(policy, output));
  const [least, most] = extent(
    steps
      .flat()
      .map(({ upper }) => upper)
      .filter((size) => size > 0),
  );
  const xAxis = sizeAxis(study, least / 3, most * 3, width);
  const y = resultScale(
    study,
    output,
    steps
      .flat()
      .map(({ value }) => value)
      .filter(Number.isFinite),
    "log",
    true,
  );
  const seeds = extent(policies.map(({ points }) => points.length))[1];
  /** @type {string[]} */
  const tips = [];
  const series = policies.map(({ label, points }, i) => ({
    type: "line",
    name: String(i),
    color: hueOf(i),
    symbolSize: 6,
    showAllSymbol: true,
    lineStyle: { width: 2, type: label.endsWith("(baseline)") ? [6, 3] : "solid" },
    data: steps[i].map(({ entry, lower, upper, value, interval }) => {
      const tip =
        tips.push(`${label}\n${entryName(study, entry, points)}: ${estimateText(study, output, value, interval)}`) - 1;
      return [
        Math.sqrt(
          Math.max(xAxis.min, lower || upper / 10) * Math.min(xAxis.max, Number.isFinite(upper) ? upper : lower * 10),
        ),
        Number.isFinite(value) ? y.at(value) : null,
        tip,
      ];
    }),
    markLine: {
      silent: true,
      symbol: "none",
      precision: 20,
      label: { show: false },
      lineStyle: { color: "#9aa4b2", type: [2, 3] },
      data: i === 0 ? steps[i].slice(1).map(({ lower }) => ({ xAxis: lower })) : [],
    },
  }));
  const { option, height } = frame(
    { width, setting, cautions: [] },
    {
      title: `${title} by flow size`,
      remarks: [
        "A point stands for all flows between two dotted lines.",
        seeds > 1 ? `It is the mean of ${counted(seeds)} seeds.` : "",
      ],
      legend: policies.map(({ label }) => label),
      below: 50,
    },
  );
  return {
    option: {
      ...option,
      tooltip: {
        confine: true,
        formatter: (/** @type {{ value: number[] }} */ { value }) =>
          element("div", { className: "tip" }, tips[value[2]]),
      },
      xAxis,
      yAxis: { ...y.axis, name: y.axis.name.replace(titleOf(study, output), "completion time") },
      series,
    },
    height,
    notes: [
      ...(all.length > policies.length
        ? [`The first ${policies.length} of ${counted(all.length)} policies are drawn.`]
        : []),
      ...(steps.flat().some(({ value }) => !Number.isFinite(value))
        ? ["A missing point has no finite value: its range has too few flows, or it was not simulated."]
        : []),
    ],
    table: [
      ["policy", BOUNDS, output, `${output}_ci`],
      ...policies.flatMap(({ label }, i) =>
        steps[i].map(({ upper, value, interval }) => [
          label,
          ...[upper, value, interval].map((cell) => (Number.isNaN(cell) ? null : cell)),
        ]),
      ),
    ],
  };
}

/** Returns the picture, if any row has results by size. @param {Study} study @returns {Card[]} */
export function completionCards(study) {
  const all = study.parts.filter((part) => !part.sampled).flatMap((part) => part.points.filter(hasRanges));
  if (all.length === 0) return [];
  return [
    pictureCard(study, "completion", (choose) => {
      const { points, setting } = settingOf(study, all, choose);
      const policies = policiesOf(study, points, choose);
      return MEASURES.filter(({ output }) => points.some((point) => read(point, output) !== null)).map(
        (measure) => (width) => drawCompletion(study, policies, measure, setting, width),
      );
    }),
  ];
}

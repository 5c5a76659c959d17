// The pictures of a choice: the regret of each candidate, and how much each axis matters.
import { plainTitle } from "./changes.js";
import { frame, optimumMarks, rulerWidth } from "./frame.js";
import { distinct, extent } from "./lists.js";
import { pictureCard } from "./plot.js";
import { hueOf, INK, numberAxis, shareAxis, spansDecades } from "./scales.js";
import { compareCells, isScalarNumber } from "./study.js";
import { abridgedApart, counted, factorOf, rounded, shown, titleOf, valuesText } from "./words.js";

const MOST_BARS = 16;
const PALE = "#c9ced6";
const REGRETS = /** @type {const} */ (["worstRegret", "meanRegret"]);

/** @typedef {{ label: string, shares: (number | null)[], pale?: boolean }} Bar */

/** Returns null for a share that cannot be drawn. @param {number | null} share */
function drawable(share) {
  return share !== null && Number.isFinite(Number(share)) ? Number(share) : null;
}

/** @param {Bar[]} bars @param {{ title: string, remarks: string[], legend: string[], axis: string, whole?: boolean }} words @param {number} width */
function drawBars(bars, words, width) {
  const labels = abridgedApart(
    bars.map(({ label }) => label),
    Math.floor(width / 18),
  );
  const { option, height } = frame(
    { width, setting: [], cautions: [] },
    { ...words, below: 50, plot: 34 * bars.length },
  );
  return {
    height,
    option: {
      ...option,
      grid: { ...option.grid, left: 14 + extent(labels.map(rulerWidth))[1], right: 48 },
      xAxis: { ...shareAxis(words.axis, false), min: 0, max: words.whole ? 1 : undefined, splitNumber: 3 },
      yAxis: {
        type: "category",
        inverse: true,
        data: labels.map((_, i) => String(i)),
        axisTick: { show: false },
        axisLabel: { color: INK, interval: 0, formatter: (/** @type {string} */ i) => labels[Number(i)] },
      },
      series: words.legend.map((_, k) => ({
        type: "bar",
        name: String(k),
        color: hueOf(k),
        barGap: 0,
        barCategoryGap: "25%",
        label: {
          show: true,
          position: "right",
          fontSize: 11,
          color: INK,
          formatter: (/** @type {{ value: number }} */ { value }) =>
            `${rounded(Math.round(1e4 * value) / 100, value < 1 ? 2 : 3)}%`,
        },
        data: bars.map(({ shares, pale }) => ({ value: drawable(shares[k]), itemStyle: pale ? { color: PALE } : {} })),
      })),
    },
  };
}

/** Too many values of one number for a bar each make a curve. @param {Study} study @param {string} name @param {Candidate[]} candidates in rising order @param {Parameters<typeof drawBars>[1]} words @param {number} width */
function drawRegretCurve(study, name, candidates, words, width) {
  const factor = factorOf(study, name);
  const values = candidates.map(({ values }) => Number(values[name]) * factor);
  const finite = values.filter(Number.isFinite);
  const log = spansDecades(finite.filter((value) => value > 0));
  const [min, max] = extent(finite.filter((value) => !log || value > 0));
  /** @param {(candidate: Candidate) => number | null} share */
  const data = (share) =>
    candidates
      .map((candidate, i) => [values[i], drawable(share(candidate))])
      .filter(([value]) => Number(value) >= min && Number(value) <= max);
  const { option, height } = frame({ width, setting: [], cautions: [] }, { ...words, below: 50 });
  const line = { type: "line", symbol: "none" };
  return {
    height,
    option: {
      ...option,
      xAxis: { ...numberAxis(study, name, log, false, factor), min, max, splitNumber: 4 },
      yAxis: { ...shareAxis(words.axis, true), min: 0 },
      series: [
        ...words.legend.flatMap((_, k) => [
          { ...line, name: String(k), color: hueOf(k), data: data((one) => (one.feasible ? one[REGRETS[k]] : null)) },
          { ...line, name: String(k), color: PALE, z: 1, data: data((one) => one[REGRETS[k]]) },
        ]),
        {
          ...optimumMarks(
            data((one) => (one.chosen ? one.worstRegret : null)),
            false,
          ),
          silent: true,
        },
      ],
    },
  };
}

/** @param {Study} study @param {Chosen} choice @param {number} width @returns {Picture} */
function drawRegret(study, choice, width) {
  const { among } = choice;
  const curve = choice.candidates.length > MOST_BARS && among.length === 1 && isScalarNumber(study, among[0]);
  /** @param {Candidate} candidate */
  const cellsOf = ({ values }) => among.map((name) => values[name]);
  const candidates = choice.candidates
    .slice(0, curve ? Infinity : MOST_BARS)
    .sort((a, b) => compareCells(cellsOf(a), cellsOf(b)));
  const words = {
    title: `regret by ${among.length === 1 ? titleOf(study, among[0]) : "candidate"}`,
    remarks: [
      `How much worse the ${plainTitle(study, choice.objective)} is than with the best candidate for the setting.`,
      candidates.some(({ chosen }) => chosen) ? "★ is chosen." : "",
      candidates.some(({ feasible }) => !feasible) ? "Grey is not feasible." : "",
    ],
    legend: choice.settingCount > 1 ? ["at its worst setting", "on average"] : ["regret"],
    axis: "regret",
  };
  const bars = candidates.map((candidate) => ({
    label:
      (candidate.chosen ? "★ " : "") +
      (among.length === 1 ? shown(study, among[0], cellsOf(candidate)[0]) : valuesText(study, candidate.values)),
    shares: REGRETS.map((regret) => candidate[regret]),
    pale: !candidate.feasible,
  }));
  return {
    ...(curve ? drawRegretCurve(study, among[0], candidates, words, width) : drawBars(bars, words, width)),
    notes: [
      ...(candidates.length < choice.candidateCount
        ? [`The best ${counted(candidates.length)} of ${counted(choice.candidateCount)} candidates are drawn.`]
        : []),
      ...(candidates.some(({ worstRegret }) => drawable(worstRegret) === null)
        ? ["A candidate with no finite regret is blank."]
        : []),
    ],
    table: [
      [...among, "feasible", "worst_regret", "mean_regret"],
      ...candidates.map((one) => [...cellsOf(one), one.feasible, one.worstRegret, one.meanRegret]),
    ],
  };
}

/** @param {Study} study @param {Chosen} choice @param {number} width @returns {Picture} */
function drawImportance(study, { importance, objective }, width) {
  // Zipped axes have the same shares, and stand together.
  const axes = importance.filter(
    (one, i) => !importance.slice(0, i).some(({ axis }) => one.togetherWith.includes(axis)),
  );
  const bars = axes.slice(0, MOST_BARS).map(({ axis, togetherWith, alone, withInteractions }) => ({
    label: [axis, ...togetherWith].map((name) => titleOf(study, name)).join(" & "),
    shares: [alone, withInteractions],
  }));
  const words = {
    title: "which axes matter",
    remarks: [`Each axis's share of the variance of the ${plainTitle(study, objective)}, over the values swept.`],
    legend: ["alone", "with its interactions"],
    axis: "share of the variance",
    whole: true,
  };
  return {
    ...drawBars(bars, words, width),
    notes: distinct(axes.flatMap(({ message }) => (message ? [`${message}.`] : []))),
    table: [
      ["axis", "alone", "with_interactions"],
      ...importance.map((one) => [one.axis, one.alone, one.withInteractions]),
    ],
  };
}

/** Returns the pictures that have something to compare. @param {Study} study @param {Chosen} choice @returns {Card[]} */
export function choiceCards(study, choice) {
  const regrets = choice.candidates.length > 1 && choice.candidates.some(({ worstRegret }) => worstRegret !== null);
  return [
    ...(regrets ? [pictureCard(study, "regret", () => [(width) => drawRegret(study, choice, width)])] : []),
    ...(choice.importance.length > 1
      ? [pictureCard(study, "importance", () => [(width) => drawImportance(study, choice, width)])]
      : []),
  ];
}

// What leads the page of a study with a baseline or a choice: a few sentences, and the tables behind them.
import { headlineOf } from "./answer.js";
import { changeClause, changeText, payersText, plainTitle, sharedOutputs } from "./changes.js";
import { element, paragraph } from "./dom.js";
import { distinct, groupBy, leastBy, spread } from "./lists.js";
import { comparisonsOf, storedComparisons } from "./pairing.js";
import { axisOf, directionOf, entriesOf, holds, isGain, isScalarNumber, keyOf, read } from "./study.js";
import { tableOf } from "./table.js";
import { counted, entryName, isByRange, listed, rounded, shown, titleOf, valuesText } from "./words.js";

const MOST_RIVALS = 6;
const MOST_SHARES = 6;

/** Returns whether some values agree with others, in the columns that both have. @param {Values} values @param {Values} others */
function agrees(values, others) {
  return Object.entries(others).every(([name, cell]) => !(name in values) || String(values[name]) === String(cell));
}

/** @param {Study} study @param {Decision} decision */
function baselineName(study, { baseline }) {
  const name = valuesText(study, baseline);
  return name ? `the baseline (${name})` : "the baseline";
}

/** @param {Study} study @param {string} objective @param {Comparison[]} comparisons */
function clauseOf(study, objective, comparisons) {
  const placed = comparisons.map(({ point, changeIn }) => ({ place: point, change: changeIn(objective) }));
  return `${plainTitle(study, objective)} ${changeClause(study, objective, placed)}`;
}

/** @param {Study} study @param {Decision} decision @param {Chosen} choice @param {Candidate} chosen @param {Comparison[]} own */
function choiceSentences(study, decision, choice, chosen, own) {
  const { objective, outcomes, settingCount } = choice;
  const settings = Object.entries(chosen.values)
    .filter(([, cell]) => cell !== null)
    .map(([name, cell]) => `${titleOf(study, name)} to ${shown(study, name, cell, 6)}`);
  const placed = outcomes.map(({ setting, objective: change }) => {
    const reach =
      change.changeCi ?? own.find(({ point }) => agrees(point, setting))?.changeIn(objective).changeCi ?? null;
    return { place: setting, change: { ...change, changeCi: reach } };
  });
  const scope =
    outcomes.length < settingCount
      ? `, at the first ${counted(outcomes.length)} of ${counted(settingCount)} settings,`
      : "";
  const order =
    "scenario" in chosen.values || settings.length === 0
      ? `Choose ${valuesText(study, chosen.values) || "none"}.`
      : `Set ${listed(settings)}.`;
  const slight =
    !scope &&
    choice.constraints.length === 0 &&
    placed.every(({ change }) => change.change !== null && Math.abs(Number(change.change)) < 0.01);
  const action = slight ? `It hardly matters: the best is ${valuesText(study, chosen.values)}.` : order;
  const compared = decision.links.length > 0 && !choice.unchanged;
  const payers = compared ? payersText(study, own) : "";
  const regret = Number(chosen.worstRegret);
  const where = valuesText(study, chosen.worstSetting);
  const among = `${counted(choice.candidateCount)} candidates${regret >= 1e-9 && choice.feasibleCount < choice.candidateCount ? ", feasible or not" : ""}`;
  return [
    choice.unchanged
      ? `Leave it as it is: ${baselineName(study, decision)} is the best choice.`
      : compared
        ? `${action} Against ${baselineName(study, decision)}${scope || ","} the ${plainTitle(study, objective)} ${changeClause(study, objective, placed)}.`
        : action,
    payers && own.length < settingCount ? `${payers} That is of ${counted(own.length)} of the settings.` : payers,
    [
      regret < 1e-9
        ? `None of the ${among} has a better ${plainTitle(study, objective)}${settingCount > 1 ? ` at any of the ${counted(settingCount)} settings` : ""}.`
        : `The choice's ${plainTitle(study, objective)} is ${settingCount > 1 ? "at most " : ""}${rounded(100 * regret, 2)}% worse than the best of the ${among}${where ? `, at ${where}` : ""}.`,
      choice.constraints.length > 0
        ? `It is one of ${counted(choice.feasibleCount)} that meet ${listed(choice.constraints)}${settingCount > 1 ? " throughout" : ""}.`
        : "",
    ]
      .join(" ")
      .trim(),
  ];
}

/** Returns a field for each column in which some rows differ. @template T @param {Study} study @param {T[]} rows @param {(row: T) => Values} valuesOf @param {boolean} always also if they agree */
function valueFields(study, rows, valuesOf, always) {
  return distinct(rows.flatMap((row) => Object.keys(valuesOf(row))))
    .filter(
      (name) =>
        always || rows.some((row) => keyOf(valuesOf(row)[name] ?? null) !== keyOf(valuesOf(rows[0])[name] ?? null)),
    )
    .map((name) => ({
      title: titleOf(study, name),
      numeric: isScalarNumber(study, name),
      text: (/** @type {T} */ row) =>
        (valuesOf(row)[name] ?? null) === null ? "" : shown(study, name, valuesOf(row)[name], 6),
    }));
}

/** @param {Study} study @param {string} objective @param {Comparison[]} rows */
function changeTable(study, objective, rows) {
  const shares = entriesOf(study, sharedOutputs(study)[0] ?? objective).filter((entry) => entry !== objective);
  /** @param {string} title @param {string} reference @param {(change: Change) => string} text */
  const field = (title, reference, text) => ({
    title,
    numeric: true,
    text: (/** @type {Comparison} */ row) => text(row.changeIn(reference)),
  });
  /** @param {number | null} value */
  const amount = (value) => (value === null ? "" : shown(study, objective, Number(value)));
  const fields = [
    ...valueFields(study, rows, ({ point }) => point, rows.length === 1),
    field("change", objective, changeText),
    field("baseline", objective, ({ baseline }) => amount(baseline)),
    field(plainTitle(study, objective), objective, ({ value }) => amount(value)),
    ...(shares.length > MOST_SHARES ? [] : shares).map((entry) =>
      field(
        `change for ${entryName(study, entry)}${isByRange(entry) || objective === "mean_sojourn" ? "" : ` in ${titleOf(study, entry.replace(/\[.*/, ""))}`}`,
        entry,
        changeText,
      ),
    ),
  ];
  const table = tableOf("changes", rows, fields, (most) => spread(rows, most));
  if (rows.some(({ changeIn }) => changeIn(objective).changeCi !== null)) {
    const paired = study.parts.some((part) => (axisOf(part, "seed")?.size ?? 0) > 1);
    const method = paired
      ? "from the differences between runs of the same seed"
      : "from the two rows' own. An axis of several seeds gives a paired one, which is usually narrower";
    return [table, paragraph("soft", `± is a 95% interval, ${method}.`)];
  }
  return [table];
}

/** @param {Study} study @param {Chosen} choice */
export function candidateTable(study, { candidates, objective }) {
  /** @param {number | null} share */
  const percent = (share) => (share === null ? "" : `${rounded(100 * Number(share), 3)}%`);
  /** @type {import("./table.js").Field<Candidate>[]} */
  const fields = [
    ...valueFields(study, candidates, ({ values }) => values, true),
    { title: "worst regret", numeric: true, text: ({ worstRegret }) => percent(worstRegret) },
    { title: "mean regret", numeric: true, text: ({ meanRegret }) => percent(meanRegret) },
    {
      title: `${plainTitle(study, objective)}, averaged over the settings`,
      numeric: true,
      text: ({ meanObjective }) => (meanObjective === null ? "" : shown(study, objective, Number(meanObjective))),
    },
    {
      title: "verdict",
      text: ({ chosen, fault, faultSetting }) =>
        chosen ? "chosen" : [fault, valuesText(study, faultSetting)].filter(Boolean).join(", at "),
    },
  ];
  return tableOf("candidates", candidates, fields, (most) => candidates.slice(0, most));
}

/** Returns the result by which a study with no choice is compared. @param {Study} study */
function usualObjective(study) {
  const names = study.parts.flatMap((part) => [...(part.index.has(part.goal) ? [part.goal] : []), ...headlineOf(part)]);
  return names.flatMap((name) => entriesOf(study, name)).find((reference) => isScalarNumber(study, reference));
}

/** Returns the sentences, the doubts and the table of changes. @param {Study} study @param {Decision} decision */
export function decisionLead(study, decision) {
  const { choice } = decision;
  const objective = choice?.objective ?? usualObjective(study);
  if (objective === undefined) return [];
  const all = comparisonsOf(study, decision);
  const chosen = choice?.candidates.find((candidate) => candidate.chosen);
  /** @param {Comparison} comparison */
  const isCandidate = ({ point }) => choice?.scenarios.includes(String(point.scenario ?? "")) === true;
  const own =
    choice && choice.comparisons.length > 0
      ? storedComparisons(choice)
      : all.filter((comparison) => chosen && isCandidate(comparison) && agrees(comparison.point, chosen.values));
  const others = all.filter((comparison) => !isCandidate(comparison));
  const kept = study.parts.some((part) => part.excerpt.thinned.length > 0) ? " and among the rows kept" : "";
  const rivals = [...groupBy(others, ({ point }) => String(point.scenario ?? ""))]
    .slice(0, MOST_RIVALS)
    .map(([label, rows]) => {
      const sign = directionOf(study, objective) === "lower" ? 1 : -1;
      const best = leastBy(rows, ({ changeIn }) => sign * (changeIn(objective).change ?? sign * Infinity));
      const payers = choice ? "" : payersText(study, [best]);
      const against = choice ? "the baseline" : baselineName(study, decision);
      return [
        `${label ? `With ${label}, against` : "Against"} ${against}${kept}, the ${clauseOf(study, objective, rows)}.`,
        payers && rows.length > 1
          ? `It does best at ${valuesText(study, { ...best.point, scenario: null })}. ${payers}`
          : payers,
      ]
        .join(" ")
        .trim();
    });
  const sentences = !choice
    ? []
    : chosen
      ? choiceSentences(study, decision, choice, chosen, own)
      : ["Nothing can be chosen: no candidate has a result and meets the constraints at every setting."];
  const [first, ...rest] = [...sentences, ...rivals].filter(Boolean);
  return [
    ...(first
      ? [element("div", { className: "lead" }, paragraph("verdict", first), ...rest.map((text) => paragraph("", text)))]
      : []),
    ...(choice?.doubts ?? []).map((text) => paragraph("warning", text)),
    ...(isGain(objective) && study.gainless.length > 0
      ? [
          paragraph(
            "warning",
            "This gain is over the formula for PS, which does not hold for this traffic. Compare the mean sojourn instead.",
          ),
        ]
      : []),
    ...(choice && !chosen ? [candidateTable(study, choice)] : changeTable(study, objective, [...own, ...others])),
  ];
}

/** Returns what the models say of the rows that the choice rests on: the chosen candidate's and the baseline's. @param {Study} study @param {Chosen} choice */
export function messagesOf(study, choice) {
  const chosen = choice.candidates.find((candidate) => candidate.chosen);
  const { baseline = {}, links = [] } = study.excerpt.decision ?? {};
  const rows = study.parts.flatMap(({ label, points }) =>
    points.filter(
      (point) =>
        (chosen && choice.scenarios.includes(label) && holds(point, chosen.values)) ||
        (links.some(({ source }) => source === label) && holds(point, baseline)),
    ),
  );
  const messages = distinct(rows.flatMap((point) => read(point, "message") ?? []));
  const more = messages.length > 1 ? ` (${counted(messages.length - 1)} more such messages are with the rows.)` : "";
  return messages.slice(0, 1).map((text) => paragraph("warning", `Of a row behind this choice: ${text}.${more}`));
}

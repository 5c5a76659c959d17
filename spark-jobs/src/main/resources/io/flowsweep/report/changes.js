// The change against the baseline, in words: what is gained, and who pays.
import { headlineOf } from "./answer.js";
import { distinct, leastBy } from "./lists.js";
import { columnOf, directionOf, entriesOf, isScalarNumber, keyOf } from "./study.js";
import { capitalized, entryName, isByRange, listed, rounded, shown, titleOf, valuesText } from "./words.js";

/** A smaller change is not worth a sentence, however certain it is. */
const SLIGHT = 0.005;
const MOST_PAYERS = 2;

/** @typedef {{ place: Values, change: Change }} Placed */

/** @param {number} share @param {number | null} reach */
function spanOf(share, reach) {
  const percent = rounded(100 * share, Math.abs(share) < 0.1 ? 2 : 3);
  return reach === null ? `${percent}%` : `${percent}%\u00a0±\u00a0${rounded(100 * reach, 2)}%`;
}

/** JSON has no Infinity, and what is smaller than this is rounding. @param {Change} change */
function shareOf({ change }) {
  return Math.abs(Number(change)) < 1e-9 ? 0 : Number(change);
}

/** Returns "−31.2% ± 1.4%"; or nothing. @param {Change} change */
export function changeText(change) {
  if (change.change === null) return "";
  return (
    (shareOf(change) > 0 ? "+" : "") +
    spanOf(shareOf(change), change.changeCi === null ? null : Number(change.changeCi))
  );
}

/** Where the jobs are flows, a sojourn is their completion time. @param {Study} study @param {string} reference */
export function plainTitle(study, reference) {
  const title = titleOf(study, reference);
  return study.columns.has("range_sojourn")
    ? title
        .replace(/^sojourn p(50|99)\b/, "$1th percentile of the sojourn")
        .replace(/^sojourn of/, "mean sojourn of")
        .replace("sojourn", "completion time")
    : title;
}

/** Returns a place's values in the columns that tell it from some others. @param {Values} place @param {Placed[]} all */
function tellingOf(place, all) {
  const telling = Object.entries(place).filter(([name, cell]) =>
    all.some((other) => keyOf(other.place[name] ?? null) !== keyOf(cell)),
  );
  return Object.fromEntries(telling);
}

/** Returns "falls by 31% ± 2%, from 308 ms to 212 ms", or the two ends of several such changes. @param {Study} study @param {string} reference @param {Placed[]} all */
export function changeClause(study, reference, all) {
  const known = all.filter(({ change }) => change.change !== null);
  if (known.length === 0) return "cannot be compared: one side has no finite value";
  const [low, high] = [1, -1].map((sign) => leastBy(known, ({ change }) => sign * shareOf(change)));
  if (shareOf(low.change) === 0 && shareOf(high.change) === 0) return "is the same";
  /** A change within its interval is neither a fall nor a rise. @param {number} sign */
  const isSure = (sign) => known.every(({ change }) => sign * shareOf(change) > Number(change.changeCi));
  const verb = isSure(-1) ? "falls" : isSure(1) ? "rises" : "changes";
  /** @param {Placed} placed */
  const size = ({ change }) => (verb === "changes" ? changeText(change) : changeText(change).slice(1));
  /** @param {Placed} placed */
  const fromTo = ({ change }) =>
    `from ${[change.baseline, change.value].map((value) => shown(study, reference, Number(value), 3)).join(" to ")}`;
  if (low === high) return `${verb} by ${size(low)}, ${fromTo(low)}`;
  const ends = (verb === "falls" ? [high, low] : [low, high]).map(size);
  const axes = Object.keys(tellingOf(low.place, known)).map((name) => titleOf(study, name));
  return ends[0] === ends[1]
    ? `${verb} by ${ends[0]} throughout`
    : `${verb} by between ${ends.join(" and ")}, depending on ${listed(axes)}`;
}

/** Returns the lists that tell how each range of size or each class fares. @param {Study} study */
export function sharedOutputs(study) {
  const byClass = study.parts
    .flatMap((part) => [...headlineOf(part), "class_sojourn"])
    .filter((name) => {
      const column = study.columns.get(name);
      return column?.perClass && ["s", "B/s"].includes(column.unit) && isScalarNumber(study, `${name}[0]`);
    });
  const bySize = ["range_sojourn", "range_sojourn_p99"];
  return distinct(study.columns.has("weights") ? [...byClass, ...bySize] : [...bySize, ...byClass]).filter(
    (name) => entriesOf(study, name).length > 1,
  );
}

/** Says who fares worse, beyond the interval, at any of some points. @param {Study} study @param {Comparison[]} comparisons */
export function payersText(study, comparisons) {
  const fates = sharedOutputs(study)
    .flatMap((name) => entriesOf(study, name))
    .flatMap((entry) => {
      const sign = directionOf(study, entry) === "lower" ? 1 : -1;
      const all = comparisons
        .map(({ point, changeIn }) => ({ place: point, change: changeIn(entry) }))
        .filter(({ change }) => change.change !== null);
      /** @param {Placed} placed */
      const loss = ({ change }) => sign * shareOf(change);
      const sure = all.filter((placed) => loss(placed) > Math.max(SLIGHT, Number(placed.change.changeCi)));
      const worst = all.length > 0 ? [leastBy(sure.length > 0 ? sure : all, (placed) => -loss(placed))] : [];
      return worst.map((placed) => ({ entry, all, placed, loss: loss(placed), sure: sure.length > 0 }));
    })
    .sort((a, b) => b.loss - a.loss);
  if (fates.length === 0) return "";
  /** @param {(typeof fates)[number]} fate */
  const clause = ({ entry, all, placed }) => {
    const where = valuesText(study, tellingOf(placed.place, all));
    return `the ${plainTitle(study, entry)} ${changeClause(study, entry, [placed])}${where ? `, at ${where}` : ""}`;
  };
  const payers = fates.filter(({ sure }) => sure);
  if (payers.length === 0) {
    return fates[0].loss > SLIGHT
      ? `Nobody is shown to pay, but some may: ${clause(fates[0])}.`
      : `Nobody pays: ${listed(distinct(fates.map(({ entry }) => (columnOf(study, entry).perClass ? "no class" : "no range of flow sizes"))))} fares worse by more than ${100 * SLIGHT}%.`;
  }
  const worst = payers.slice(0, MOST_PAYERS).map((payer) => `${capitalized(clause(payer))}.`);
  const who = listed(
    distinct(
      payers.map(({ entry }) => entryName(study, entry).replace(/^(?!class )/, isByRange(entry) ? "" : "class ")),
    ),
  );
  return `Who pays: ${who}. ${comparisons.length > 1 ? `At worst, ${worst.join(" ").replace(/^T/, "t")}` : worst.join(" ")}`;
}

// Sets the rows on the page beside their baselines, by the rules of the view NAME_vs_baseline, with no pass over the table.
import { groupBy } from "./lists.js";
import { axisOf, entryOf, holds, intervalOf, isOk, keyAt, nameOf, numberAt, read, representatives } from "./study.js";

/** @type {Change} */
const NO_CHANGE = { value: null, baseline: null, change: null, changeCi: null };

/** Returns the 97.5% point of Student's t. From 5 degrees of freedom it is Abramowitz and Stegun (1964), 26.7.5, to 1e-4. @param {number} freedom */
function student(freedom) {
  const series = [1.589534, 2.55585, 2.822499, 2.372271, 1.959964].reduce((sum, term) => sum / freedom + term);
  return [12.706205, 4.302653, 3.182446, 2.776445][freedom - 1] ?? series;
}

/** @param {number[]} numbers */
function meanOf(numbers) {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

/**
 * With several seeds the interval is that of the paired differences. A single pair has only its rows' own intervals,
 * which are taken as independent.
 * @param {{ own: Point, base: Point | undefined }[]} seeds @param {string} reference @param {boolean} paired
 * @returns {Change}
 */
function changeOver(seeds, reference, paired) {
  if (!seeds.every(({ own }) => isOk(own))) return NO_CHANGE;
  const pairs = seeds.flatMap(({ own, base }) => (base && read(base, reference) !== null ? [[own, base]] : []));
  const [value, baseline] = [0, 1].map((side) => meanOf(pairs.map((pair) => numberAt(pair[side], reference))));
  const change = value === baseline ? 0 : value / baseline - 1;
  if (Number.isNaN(change) || !Number.isFinite(baseline) || (baseline === 0 && value !== 0)) return NO_CHANGE;
  const differences = pairs.map(
    ([own, base]) => numberAt(own, reference) - numberAt(base, reference) - (value - baseline),
  );
  const [ownReach, baseReach] = pairs[0].map((point) => numberAt(point, intervalOf(reference)));
  const reach =
    paired && pairs.length > 1
      ? student(pairs.length - 1) *
        Math.sqrt(meanOf(differences.map((difference) => difference ** 2)) / (pairs.length - 1))
      : seeds.length === 1
        ? Math.hypot(ownReach || 0, (1 + change) * baseReach || 0) || NaN
        : NaN;
  const changeCi = reach / Math.abs(baseline);
  return { value, baseline, change, changeCi: Number.isNaN(changeCi) ? null : changeCi };
}

/** Returns each point that is not its own baseline, with its seeds merged. @param {Study} study @param {Decision} decision @returns {Comparison[]} */
export function comparisonsOf(study, { baseline, links }) {
  return links.flatMap(({ scenario, source, shared }) => {
    const [part, theirs] = [scenario, source].map((label) => study.parts.find((part) => part.label === label));
    if (!part || !theirs) return [];
    const paired = [part, theirs].every((side) => axisOf(side, "seed"));
    const keys = [...shared, ...(paired ? ["seed"] : [])];
    const bases = groupBy(
      theirs.points.filter((point) => holds(point, baseline) && isOk(point)),
      (point) => keyAt(point, keys),
    );
    const axes = part.axes.map(({ column }) => column).filter((name) => name !== "seed");
    const own = part.points.filter((point) => part !== theirs || !holds(point, baseline));
    const groups = groupBy(own, (point) => keyAt(point, axes));
    return representatives(study, own, axes).map((first) => {
      const seeds = (groups.get(keyAt(first, axes)) ?? []).flatMap((own) =>
        (bases.get(keyAt(own, keys)) ?? [undefined]).map((base) => ({ own, base })),
      );
      return {
        point: Object.fromEntries(
          [...(scenario ? ["scenario"] : []), ...axes].map((name) => [name, read(first, name)]),
        ),
        changeIn: (/** @type {string} */ reference) => changeOver(seeds, reference, paired),
      };
    });
  });
}

/** Returns the comparisons that Spark made of the chosen candidate, whose rows a thinned page may lack. @param {Chosen} choice @returns {Comparison[]} */
export function storedComparisons({ comparisons }) {
  return comparisons.map(({ point, outputs }) => ({
    point,
    changeIn: (reference) => outputs[nameOf(reference)]?.[Math.max(0, entryOf(reference))] ?? NO_CHANGE,
  }));
}

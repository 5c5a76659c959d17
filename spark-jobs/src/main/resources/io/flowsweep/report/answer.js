// The answer to a scenario's question, in words.
import { distinct, groupBy, leastBy } from "./lists.js";
import {
  columnOf,
  entriesOf,
  intervalOf,
  isGain,
  isNumeric,
  isOk,
  isOptimum,
  isScalarNumber,
  keyAt,
  numberAt,
  read,
} from "./study.js";
import { counted, entryName, hasNamedEntries, listed, placeText, shown, titleOf, valueText } from "./words.js";

/** Returns the rows that answer: the best of each setting if there is a choice, else all. @param {Part} part */
export function answeringPoints(part) {
  return part.excerpt.best.length > 0 ? part.excerpt.best.map((best) => part.points[best.row]) : part.points;
}

/** Returns the swept columns that the designer chooses. @param {Part} part */
export function decisionsOf(part) {
  return part.dimensions.filter((dimension) => dimension.decision).flatMap((dimension) => dimension.keys);
}

/** Returns the other axes that have several values. @param {Part} part */
export function settingsOf(part) {
  const decisions = decisionsOf(part);
  return part.axes.filter((axis) => axis.size !== 1 && !decisions.includes(axis.column)).map((axis) => axis.column);
}

/** Returns the headline outputs that have a value, without their intervals. @param {Part} part */
export function headlineOf(part) {
  return part.headline.filter((name) => part.index.has(name) && !name.endsWith("_ci"));
}

/** @param {Part} part */
export function gainOf(part) {
  return headlineOf(part).find(isGain);
}

/**
 * Returns the decisions that stay within 1% of a row: from the sweep, or from the outputs NAME_low and
 * NAME_high of an optimiser. It is empty if there are none.
 * @param {Study} study @param {Point} point
 */
export function nearBestText(study, point) {
  const { best, part } = point;
  if (best && best.low.length > 0) {
    let at = 0;
    return decisionsOf(part)
      .map((name) => {
        const cell = read(point, name);
        const spans = (Array.isArray(cell) ? cell : [cell]).map(() =>
          spanText(study, name, Number(best.low[at]), Number(best.high[at++])),
        );
        return hasNamedEntries(study, name)
          ? listed(spans.map((span, k) => `${entryName(study, `${name}[${k}]`, [point])}: ${span}`))
          : listed(spans);
      })
      .join("; ");
  }
  const name = bracketedOf(study, part);
  return name && isOk(point)
    ? spanText(study, name, numberAt(point, `${name}_low`), numberAt(point, `${name}_high`))
    : "";
}

/** Returns the output that comes with a 1% range of its own. @param {Study} study @param {Part} part */
export function bracketedOf(study, part) {
  return headlineOf(part).find(
    (name) =>
      part.index.has(`${name}_low`) &&
      part.index.has(`${name}_high`) &&
      columnOf(study, `${name}_low`).description.includes("1%"),
  );
}

/** @param {Study} study @param {string} name @param {number} low @param {number} high */
function spanText(study, name, low, high) {
  const [from, to] = [low, high].map((value) => shown(study, name, value));
  return from === to ? from : `${from} to ${to}`;
}

/** Returns the solved rows, if some are simulations of them. @param {Point[]} points */
export function solvedIfAny(points) {
  const solved = points.filter((point) => read(point, "method") !== "simulate");
  return solved.length > 0 ? solved : points;
}

/** @param {Study} study @param {Part} part */
export function answerText(study, part) {
  const points = solvedIfAny(answeringPoints(part).filter(part.excerpt.best.length > 0 ? isOptimum : isOk));
  if (points.length === 0) {
    const reasons = distinct(part.excerpt.best.map((best) => best.none).filter(Boolean));
    if (reasons.length > 0) return reasons.map((reason) => `There is ${reason}.`).join(" ");
    const [first] = part.points;
    return first
      ? `No point has a result. One is ${read(first, "status")}: ${read(first, "message") ?? "it has no value to rank"}.`
      : "There are no rows.";
  }
  const headline = headlineOf(part);
  const chosen = [decisionsOf(part), part.searched, part.found].find((names) => names.length > 0) ?? [];
  const goal = part.index.has(part.goal) ? part.goal : undefined;
  const subject = chosen[0] ?? goal ?? headline.find((name) => isNumeric(columnOf(study, name))) ?? headline[0];
  if (subject === undefined) return "The rows have no outputs.";
  const adjective =
    chosen.length === 0 || subject.startsWith("best_")
      ? ""
      : subject !== goal
        ? "best "
        : part.maximize
          ? "greatest "
          : "least ";
  const opening =
    part.excerpt.thinned.length > 0 && !areExtremesKept(study, part, subject) ? "Among the rows kept, the" : "The";
  const clause =
    chosen.length > 0 && (!isScalarNumber(study, subject) || (chosen.length > 1 && subject !== goal))
      ? choiceClause(study, points, chosen)
      : rangeClause(study, points, subject, chosen);
  const effect = [gainOf(part), goal].find((name) => name && name !== subject && isScalarNumber(study, name));
  return [
    `${opening} ${adjective}${clause}.`,
    chosen.length === 0 && goal ? winnerSentence(study, points, goal) : "",
    effect ? effectSentence(study, points, effect) : "",
    points.length === 1 ? nearSentence(study, points[0], subject) : "",
    agreementSentence(study, part, goal ?? subject),
  ]
    .filter(Boolean)
    .join(" ");
}

/** @param {Study} study @param {Point} point @param {string} subject */
function nearSentence(study, point, subject) {
  const near = nearBestText(study, point);
  if (!near.includes(" to ")) return "";
  return isScalarNumber(study, subject) && !near.includes(";")
    ? `${point.best ? "Every swept value" : "Anything"} from ${near} stays within 1% of the best.`
    : `The swept choices within 1% of the best span ${near}.`;
}

/** Names the word, such as a policy, that does best whatever the other axes are. @param {Study} study @param {Point[]} points @param {string} goal */
function winnerSentence(study, points, goal) {
  const { part } = points[0];
  const worded = part.axes
    .filter((axis) => axis.labels.length > 1 && axis.column !== "method")
    .map((axis) => axis.column);
  if (worded.length !== 1 || part.sampled || part.excerpt.thinned.length > 0 || !isScalarNumber(study, goal)) return "";
  const others = settingsOf(part).filter((name) => name !== worded[0]);
  const groups = [...groupBy(points, (point) => keyAt(point, others)).values()];
  const winners = groups.map((group) => leastBy(group, (point) => (part.maximize ? -1 : 1) * numberAt(point, goal)));
  if (
    groups.length < 2 ||
    groups.some(
      (group, i) => group.length < 2 || group.some((point) => point !== winners[i] && isTied(point, winners[i], goal)),
    ) ||
    winners.some((point) => keyAt(point, worded) !== keyAt(winners[0], worded))
  )
    return "";
  return `It is always ${part.maximize ? "greatest" : "least"} with ${placeText(study, winners[0], worded)}.`;
}

/** Returns whether two results differ by no more than rounding, or than their intervals. @param {Point} a @param {Point} b @param {string} name */
function isTied(a, b, name) {
  const doubt = (numberAt(a, intervalOf(name)) || 0) + (numberAt(b, intervalOf(name)) || 0);
  return !(Math.abs(numberAt(a, name) - numberAt(b, name)) > doubt + 1e-6 * Math.abs(numberAt(b, name)));
}

/** @param {Study} study @param {Part} part @param {string} output */
function agreementSentence(study, part, output) {
  if (part.sampled) return "";
  const shared = part.axes.map((axis) => axis.column).filter((name) => name !== "method" && name !== "seed");
  const sound = part.points.filter(isOk);
  const solved = new Map(
    sound.filter((point) => read(point, "method") === "solve").map((point) => [keyAt(point, shared), point]),
  );
  const entries = entriesOf(study, output);
  const holds = sound.flatMap((point) => {
    const exact = solved.get(keyAt(point, shared));
    return entries
      .filter((entry) => exact && read(exact, entry) !== null && read(point, intervalOf(entry)) !== null)
      .map(
        (entry) =>
          Math.abs(numberAt(point, entry) - numberAt(exact ?? point, entry)) <= numberAt(point, intervalOf(entry)),
      );
  });
  const title = titleOf(study, output);
  if (holds.length <= 1)
    return holds.map((held) => `The simulated 95% interval ${held ? "holds" : "misses"} the solved ${title}.`).join();
  const cases = `${counted(holds.filter(Boolean).length)} of ${counted(holds.length)} cases${part.excerpt.thinned.length > 0 ? " kept" : ""}`;
  return `The simulated 95% interval holds the solved ${title} in ${cases}.`;
}

/** Returns whether thinning cannot have changed the range of a column. @param {Study} study @param {Part} part @param {string} name */
function areExtremesKept(study, part, name) {
  const decisions = decisionsOf(part);
  const settings = part.dimensions
    .filter((dimension) => !dimension.decision)
    .reduce((count, dimension) => count * (part.axes.find((axis) => axis.column === dimension.keys[0])?.size ?? 1), 1);
  return decisions.length > 0 ? part.excerpt.best.length >= settings : isScalarNumber(study, name);
}

/** @param {Study} study @param {Point[]} points @param {string} name */
function effectSentence(study, points, name) {
  const valued = points.filter((point) => !Number.isNaN(numberAt(point, name)));
  if (valued.length === 0) return "";
  const ends = [1, -1].map((sign) => leastBy(valued, (point) => sign * numberAt(point, name)));
  const [low, high] = ends.map((point) => numberAt(point, name));
  const texts = ends.map((point) => valueText(study, point, name));
  const span =
    isGain(name) && low < -1 && high > 0 ? `at most ${texts[1]}, and can be a loss` : distinct(texts).join(" to ");
  return `The ${titleOf(study, name)} is ${span}.`;
}

/** @param {Study} study @param {Point[]} points @param {string} name @param {string[]} chosen */
function rangeClause(study, points, name, chosen) {
  const entries = entriesOf(study, name);
  const values = points
    .flatMap((point) => entries.map((entry) => ({ point, entry, value: numberAt(point, entry) })))
    .filter(({ value }) => !Number.isNaN(value));
  const title = titleOf(study, name);
  if (points.length === 1 || values.length === 0) {
    const rest = chosen.length > 1 ? `, at ${placeText(study, points[0], chosen.slice(1))}` : "";
    return points.length === 1
      ? `${title} is ${valueText(study, points[0], name)}${rest}`
      : `${title} of each row is in the table`;
  }
  const ends = [1, -1].map((sign) => leastBy(values, ({ value }) => sign * value));
  if (ends[0].value === ends[1].value) return `${title} is ${shown(study, name, ends[0].value)} throughout`;
  const [from, to] = ends.map(({ point, entry }) => {
    const place = [entry === name ? "" : entryName(study, entry, [point]), placeText(study, point, placeOf(points))]
      .filter(Boolean)
      .join(", ");
    return `${valueText(study, point, entry)} (${place})`;
  });
  return `${title} runs from ${from} to ${to}`;
}

/** Returns the axes that tell some rows apart. @param {Point[]} points */
function placeOf(points) {
  const settings = settingsOf(points[0].part);
  return settings.filter(
    (name) => name !== "method" || points.some((point) => read(point, name) !== read(points[0], name)),
  );
}

/** For choices that have no order, such as vectors. @param {Study} study @param {Point[]} points @param {string[]} chosen */
function choiceClause(study, points, chosen) {
  const title = chosen.map((name) => titleOf(study, name)).join(" and ");
  const plural = chosen.length > 1 || title.endsWith("s");
  /** @param {Point} point */
  const text = (point) => chosen.map((name) => valueText(study, point, name)).join(" and ");
  const [first, last] = [points[0], points[points.length - 1]];
  if (chosen.some((name) => columnOf(study, name).type.depth > 1))
    return `${title} ${plural ? "are" : "is"} in the table`;
  if (points.every((point) => keyAt(point, chosen) === keyAt(first, chosen))) {
    return `${title} ${plural ? "are" : "is"} ${text(first)}${points.length > 1 ? " throughout" : ""}`;
  }
  const gain = gainOf(first.part);
  const example = gain ? leastBy(points, (point) => -numberAt(point, gain)) : last;
  return `${title} ${plural ? "differ" : "differs"} from row to row, and ${plural ? "are" : "is"} ${text(example)} at ${placeText(study, example, placeOf(points))}${gain ? ", where the gain is greatest" : ""}`;
}

/** Returns what the reader must know before trusting the answer. @param {Study} study @param {Part} part */
export function caveatsOf(study, part) {
  const optima = part.points.filter(isOptimum);
  /** Nothing lies beyond 0 or infinity. @param {Point} point */
  const isAtLimit = (point) => decisionsOf(part).every((name) => [0, Infinity].includes(numberAt(point, name)));
  const atEnd = optima.filter((point) => point.best?.atEnd && !isAtLimit(point)).length;
  const simulated = solvedIfAny(optima).some((point) => read(point, intervalOf(part.goal)) !== null);
  const open = optima.filter((point) => point.best?.open && !point.best.atEnd).length;
  const title = decisionsOf(part)
    .map((name) => titleOf(study, name))
    .join(" and ");
  /** @param {number} count */
  const where = (count) =>
    optima.length > 1 ? `At ${counted(count)} of ${counted(optima.length)} settings the` : "The";
  const reasons = part.excerpt.best.map((best) => best.none).filter(Boolean);
  // With no optimum at all, the answer itself gives the reason.
  const withoutBest = [...groupBy(optima.length > 0 ? reasons : [], (reason) => reason)].map(
    ([reason, { length }]) =>
      `At ${counted(length)} of ${counted(part.excerpt.best.length)} settings there is ${reason}.`,
  );
  return [
    ...withoutBest,
    simulated ? "These results are simulated. Where intervals overlap, which row is best may be chance." : "",
    study.gainless.includes(part.label)
      ? "No gain over PS is shown where arrivals are not Poisson or sizes are correlated, since the formula for PS does not hold there. To compare, name a simulated row of PS as the baseline."
      : "",
    atEnd > 0 ? `${where(atEnd)} best choice of ${title} is at an end of the sweep; a better one may lie beyond.` : "",
    open > 0 ? `${where(open)} range within 1% reaches an end of the sweep, and may go on beyond it.` : "",
  ].filter(Boolean);
}

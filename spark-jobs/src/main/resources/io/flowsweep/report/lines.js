// An output against an axis: a curve for each colour, its optimum, simulated points, and regions with no value.
import { curvesOf } from "./curves.js";
import { frame, optimumMarks, rowRegister } from "./frame.js";
import { gapNotes, gapSeries, gapsOf, hasValue, roomForStrips } from "./gaps.js";
import { intervalSeries, levelSeries } from "./intervals.js";
import { distinct, isMonotone, leastBy } from "./lists.js";
import { INK, placeScale, resultScale } from "./scales.js";
import { findsItself } from "./slice.js";
import { axisOf, gapOf, intervalOf, isOk, isOptimum, isScalarNumber, nameOf, numberAt, read } from "./study.js";
import { listed, titleOf } from "./words.js";

const MOST_LEVELS = 12;
const DASHES = ["solid", [7, 4], [2, 3], [10, 3, 2, 3]];
const SYMBOLS = ["circle", "triangle", "rect", "pin"];

/** @typedef {import("./curves.js").Curve} Curve */

/** @param {Panel} panel @returns {Drawing} */
export function drawLines(panel) {
  const { study, view, width } = panel;
  /** @type {string[]} */
  const notes = [];
  /** @param {Part} part */
  const isFinder = (part) => findsItself(study, part, view.x);
  /** @param {Part} part */
  const lacksX = (part) => view.x !== "scenario" && !part.index.has(nameOf(view.x));
  const { curves, legend, remarks } = curvesOf(
    panel,
    (part) =>
      (isFinder(part) && study.parts.filter(isFinder).length === 1) ||
      (!isScalarNumber(study, view.x) &&
        (view.x === "scenario" ||
          lacksX(part) ||
          panel.points.every((point) => point.part === part || lacksX(point.part)))),
    notes,
  );
  const points = distinct(curves.flatMap((curve) => curve.points));
  const x = placeScale(study, view.x, points, { upright: false, cells: false, width });
  const values = curves
    .filter((curve) => !(curve.part.sampled && lacksX(curve.part) && x.categories === 0))
    .flatMap((curve) =>
      curve.points.filter((point) => hasValue(point, curve.output)).map((point) => numberAt(point, curve.output)),
    );
  const y = resultScale(study, view.y, values, view.scale, true);
  const rows = rowRegister(study, [view.x, view.y, ...view.also]);
  const subject = listed([view.y, ...view.also].map((output) => titleOf(study, output)));
  remarks.add(
    values.length === 0 && points.some(isOk) ? `No row here has a finite ${titleOf(study, view.y)}.` : y.remark,
  );

  const slots = distinct(curves.map((curve) => curve.label));

  const series = curves.flatMap(
    /** @returns {object[]} */ (curve) => {
      const { output, part, name, colour } = curve;
      const level = lacksX(part) && x.categories === 0;
      const placed = level
        ? curve.points
        : curve.points.filter((point) => !Number.isNaN(x.at(point))).sort((a, b) => x.at(a) - x.at(b));
      if (part.sampled && placed.some((point) => !hasValue(point, output)))
        remarks.add("Ticks along the top are points with no result.");
      if (placed.length < curve.points.length && !isFinder(part))
        remarks.add(`Rows with no finite ${titleOf(study, view.x)} are left out.`);
      const shift = !x.ordered
        ? (slots.indexOf(curve.label) - (slots.length - 1) / 2) *
          Math.min(16, (0.7 * (width - 106)) / x.categories / slots.length)
        : 0;
      /** @param {Point} point */
      const datum = (point) => rows.datum(point, x.at(point), y.at(numberAt(point, output)));
      const sound = placed.filter((point) => gapOf(point, output) === "");
      const common = { name, color: colour, clip: false, symbolOffset: [shift, 0] };
      if (level) {
        const lacking = `“${part.label}” does not sweep ${titleOf(study, view.x)}`;
        if (sound.length > MOST_LEVELS || part.sampled) {
          remarks.add(`${lacking}, and is left out.`);
          return [];
        }
        const gaps = distinct(placed.map((point) => gapOf(point, output)).filter(Boolean));
        remarks.add(
          gaps.length > 0
            ? `${curve.label || part.label}: ${gaps.join(", ")}.`
            : `A dashed level is a scenario that does not sweep ${titleOf(study, view.x)}.`,
        );
        return sound.flatMap((point) => levelSeries(curve, point, x, y.factor, rows));
      }
      if (isFinder(part)) {
        remarks.add(`◆ is found by ${quoted(curves.filter((other) => isFinder(other.part)))}.`);
        return [
          { ...optimumMarks(sound.map(datum), true), name, itemStyle: { color: colour, borderColor: INK, opacity: 1 } },
        ];
      }
      const overSolved = curve.simulated && curves.some((other) => !other.simulated && other.label === curve.label);
      const underSimulated = !curve.simulated && curves.some((other) => other.simulated && other.label === curve.label);
      const partners =
        part.dimensions
          .find(({ columns }) => columns.includes(nameOf(view.x)))
          ?.keys.filter((key) => !axisOf(part, key)?.columns.includes(nameOf(view.x))) ?? [];
      if (partners.length > 0)
        remarks.add(`Zipped with ${titleOf(study, view.x)}: ${partners.map((key) => titleOf(study, key)).join(", ")}.`);
      const joined =
        x.ordered &&
        !lacksX(part) &&
        partners.every((key) => isMonotone(placed.map((point) => numberAt(point, key)))) &&
        !part.sampled &&
        !overSolved &&
        new Set(placed.map(x.at)).size === placed.length;
      const drawn = [];
      if (joined) {
        // Markers of a dense curve are invisible, but still give tooltips.
        const marked = placed.length <= 25 && !underSimulated;
        drawn.push({
          ...common,
          type: "line",
          symbol: SYMBOLS[curve.style % SYMBOLS.length],
          symbolSize: marked ? 6 : 9,
          showAllSymbol: true,
          showSymbol: placed.length <= 1500,
          lineStyle: { width: 2, type: DASHES[curve.style % DASHES.length] },
          itemStyle: { opacity: marked || sound.length === 1 ? 1 : 0 },
          emphasis: { itemStyle: { opacity: 1 } },
          data: placed.map((point) =>
            gapOf(point, output) === "" ? datum(point) : rows.datum(point, x.at(point), null),
          ),
        });
      } else {
        const tick = underSimulated && x.categories > 0;
        if (tick) remarks.add("Dashes are solved.");
        drawn.push({
          ...common,
          type: "scatter",
          symbol: tick ? "rect" : SYMBOLS[curve.style % SYMBOLS.length],
          symbolSize: tick ? [22, 2.5] : sound.length > 100 ? 5 : x.categories > 0 && !curve.simulated ? 10 : 7,
          itemStyle: { opacity: sound.length > 100 ? 0.75 : 1 },
          data: sound.map(datum),
        });
      }
      if (curve.simulated) {
        remarks.add("Points with bars are simulated, with their 95% intervals.");
        drawn.push(intervalSeries(curve, sound, x, y, shift));
      }
      const doubtful = placed.filter((point) => gapOf(point, output) !== "" && hasValue(point, output));
      if (doubtful.length > 0) {
        remarks.add("Hollow points did not converge.");
        drawn.push({
          ...common,
          type: "scatter",
          symbol: "circle",
          symbolSize: 7,
          itemStyle: { color: "#fff", borderColor: colour, opacity: 1 },
          data: doubtful.map(datum),
        });
      }
      const optima = optimaOn(curve, sound, view);
      if (optima.length > 0) {
        remarks.add(`★ has the ${part.maximize ? "greatest" : "least"} ${titleOf(study, part.goal)}.`);
        drawn.push({
          ...optimumMarks(optima.map(datum), false),
          name,
          symbolOffset: [shift, 0],
          itemStyle: { color: colour, borderColor: INK, opacity: 1 },
        });
      }
      return drawn;
    },
  );

  const gaps = gapsOf(
    curves.filter((curve) => !isFinder(curve.part)),
    x,
  );
  notes.push(...gapNotes(panel, gaps));
  const best =
    points.length > 0 &&
    !view.y.startsWith("best_") &&
    points.every(
      (point) => (point.best && axisOf(point.part, view.y)?.decision) || point.part.found.includes(nameOf(view.y)),
    )
      ? "best "
      : "";
  const { option, height } = frame(panel, {
    title: `${best}${subject} by ${titleOf(study, view.x)}`,
    remarks: [...remarks],
    legend,
    below: 50 + x.room,
    above: roomForStrips(gaps),
  });
  const entries = legend.map((_, i) => {
    const curve = /** @type {Curve} */ (curves.find(({ name }) => name === String(i)));
    return { name: String(i), itemStyle: { opacity: 1, color: curve.colour } };
  });
  return {
    option: {
      ...option,
      legend: { ...option.legend, data: entries },
      tooltip: rows.tooltip,
      xAxis: x.axis,
      yAxis:
        view.also.length > 0
          ? { ...y.axis, name: y.axis.name.slice(titleOf(study, view.y).length).replace(/^ \((.*)\)$/, "$1") }
          : y.axis,
      series: [...series, gapSeries(gaps, x)],
    },
    height,
    points,
    notes,
  };
}

/** @param {Curve[]} curves */
function quoted(curves) {
  return listed(distinct(curves.map(({ part }) => `“${part.label}”`)));
}

/** Returns the true optima along a decision; or, along another whole axis, a peak of the goal. @param {Curve} curve @param {Point[]} sound @param {View} view */
function optimaOn({ part, output }, sound, view) {
  if (part.dimensions.some((dimension) => dimension.decision && dimension.columns.includes(nameOf(view.x))))
    return sound.filter(isOptimum);
  if (
    output !== part.goal ||
    sound.length < 3 ||
    part.sampled ||
    part.dimensions.some(({ keys }) => keys.length > 1) ||
    part.excerpt.thinned.length > 0 ||
    !sound.every((point) => typeof read(point, view.x) === "number")
  )
    return [];
  /** @param {Point} point */
  const cost = (point) => (part.maximize ? -1 : 1) * numberAt(point, output);
  const peak = leastBy(sound, cost);
  const margin = 1e-9 * Math.abs(cost(peak)) + (numberAt(peak, intervalOf(output)) || 0);
  return view.x !== "seed" && [sound[0], sound[sound.length - 1]].every((end) => cost(end) > cost(peak) + margin)
    ? [peak]
    : [];
}

// One result against another, such as the delays of two classes, with the Pareto front of each colour.
import { curvesOf } from "./curves.js";
import { frame, optimumMarks, rowRegister } from "./frame.js";
import { distinct, groupBy } from "./lists.js";
import { INK, resultScale } from "./scales.js";
import { directionOf, gapOf, isOptimum, numberAt } from "./study.js";
import { counted, titleOf } from "./words.js";

/**
 * Returns the rows that no other beats in one result without losing in the other.
 * @param {Point[]} points @param {View} view @param {string[]} directions
 */
function paretoFront(points, view, directions) {
  const [across, up] = directions.map((direction) => (direction === "lower" ? 1 : -1));
  const costs = points.map((point) => ({
    point,
    x: across * numberAt(point, view.x),
    y: up * numberAt(point, view.y),
  }));
  let least = Infinity;
  return costs
    .sort((a, b) => a.x - b.x || a.y - b.y)
    .filter(({ y }) => {
      const gains = y < least;
      least = Math.min(least, y);
      return gains;
    })
    .map(({ point }) => point);
}

/** @param {Panel} panel @returns {Drawing} */
export function drawTradeoff(panel) {
  const { study, view } = panel;
  /** @type {string[]} */
  const notes = [];
  /** @param {Part} part */
  const isFinder = (part) =>
    !part.dimensions.some((dimension) => dimension.decision) &&
    study.parts.some((other) =>
      other.axes.some((axis) => axis.decision && axis.columns.some((name) => part.outputs.includes(name))),
    );
  const { curves, legend, remarks } = curvesOf(panel, isFinder, notes);
  const points = distinct(curves.flatMap((curve) => curve.points));
  /** @param {Point} point */
  const gapIn = (point) => gapOf(point, view.x) || gapOf(point, view.y);
  const [x, y] = [view.x, view.y].map((reference, i) =>
    resultScale(
      study,
      reference,
      points.filter((point) => !gapIn(point)).map((point) => numberAt(point, reference)),
      view.scale,
      i === 1,
    ),
  );
  const rows = rowRegister(study, [view.x, view.y]);
  /** @param {Point} point */
  const datum = (point) => rows.datum(point, x.at(numberAt(point, view.x)), y.at(numberAt(point, view.y)));
  const directions = view.better
    ? view.better.split(" ")
    : [view.x, view.y].map((reference) => directionOf(study, reference));
  const better =
    directions[0] === directions[1] ? directions[0] : `${directions[0]} across and ${directions[1]} upward`;
  remarks
    .add(`The line is the Pareto front of the points shown, where ${better} is better.`)
    .add(x.remark)
    .add(y.remark);
  const series = curves.flatMap(({ part, name, colour, ...curve }) => {
    const sound = curve.points.filter((point) => !gapIn(point));
    const filled = { name, itemStyle: { color: colour, borderColor: INK, opacity: 1 } };
    if (isFinder(part)) {
      remarks.add(`◆ is found by “${part.label}”.`);
      return [{ ...optimumMarks(sound.map(datum), true), name, z: 10 }];
    }
    const optima = sound.filter(isOptimum);
    if (optima.length > 0)
      remarks.add(`★ has the ${part.maximize ? "greatest" : "least"} ${titleOf(study, part.goal)}.`);

    return [
      {
        type: "line",
        name,
        color: colour,
        z: 4,
        symbol: "circle",
        symbolSize: 5,
        showAllSymbol: true,
        data: paretoFront(sound, view, directions).map(datum),
      },
      {
        type: "scatter",
        name,
        color: colour,
        progressive: 0,
        symbolSize: 5,
        itemStyle: { opacity: 0.25 },
        data: sound.map(datum),
      },
      { ...optimumMarks(optima.map(datum), false), ...filled },
    ];
  });
  for (const [gap, rest] of groupBy(points, gapIn)) {
    if (gap !== "")
      notes.push(`${gap}: ${counted(rest.length)} of ${counted(points.length)} rows, which have no place here.`);
  }
  const { option, height } = frame(panel, {
    title: `${titleOf(study, view.y)} against ${titleOf(study, view.x)}`,
    remarks: [...remarks],
    legend,
    below: 50,
  });
  return { option: { ...option, tooltip: rows.tooltip, xAxis: x.axis, yAxis: y.axis, series }, height, points, notes };
}

// The charts that a study opens with if it names none.
import { decisionsOf, gainOf, headlineOf } from "./answer.js";
import { positions, results, sweptAxes, triples, varietyOf } from "./choices.js";
import { columnOf, entriesOf, isGain, isScalarNumber, nameOf, numberAt, repeats } from "./study.js";

/** @param {Kind} kind @param {Partial<Chart>} chosen @returns {Chart} */
function chartOf(kind, chosen) {
  return { kind, x: "", y: "", color: "", facet: "", ...chosen };
}

/** @param {Study} study @returns {Chart[]} */
export function defaultCharts(study) {
  const swept = sweptAxes(study);
  const outputs = results(study);
  if (!study.excerpt.counts.ok) return [chartOf("line", {})];
  const decisions = study.parts.flatMap(decisionsOf);
  const settings = swept.filter((name) => !decisions.includes(name) && !["method", "seed"].includes(name));
  const triple = triples(study).find((name) => name === swept[0] && varietyOf(study, name) >= 10);
  const x = nameOf(positions(study, swept)[0] ?? "");
  const other = swept.find((name) => name !== x && settings.includes(name));
  const charts = [chartOf(triple ? "triangle" : "line", {})];

  const traded = outputs.find((name) => {
    const { perClass, unit } = columnOf(study, name);
    return perClass && unit === "s" && entriesOf(study, name).length > 1;
  });
  const weighs = study.parts.some((part) =>
    part.axes.some((axis) => axis.decision && axis.columns.some((name) => columnOf(study, name).perClass)),
  );
  if (traded && weighs) charts.push(chartOf("tradeoff", {}));

  const sampled = study.parts.some((part) => part.sampled);
  if (
    other &&
    [x, other].every((name) => isScalarNumber(study, name) && varietyOf(study, name) >= 7) &&
    isScalarNumber(study, outputs[0])
  ) {
    // The gain compares settings on an equal footing, where a delay mostly shows the load.
    charts.push(chartOf("heatmap", { color: study.parts.map(gainOf).find(Boolean) ?? "" }));
  }
  if (!sampled && other && decisions.includes(x) && isScalarNumber(study, x)) {
    charts.push(chartOf("line", { x: other, y: x }));
  }
  if (charts.length % 2 === 1) {
    // Beside a far worse choice, the gains of the good ones could not be told apart.
    const gains = study.parts
      .map(gainOf)
      .filter((name) => study.parts.every((part) => part.points.every((point) => !(numberAt(point, name ?? "") < -2))));
    const second = [...gains, ...study.parts.flatMap(headlineOf), ...outputs].find(
      (name) =>
        name && !repeats(study, name, outputs[0]) && (gains.includes(name) || !isGain(name)) && outputs.includes(name),
    );
    if (second) charts.push(chartOf(triple ? "triangle" : "line", triple ? { color: second } : { y: second }));
  }
  return charts;
}

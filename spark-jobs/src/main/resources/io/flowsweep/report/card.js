// One chart with its controls.

import { varietyOf } from "./choices.js";
import { settle, viewOf } from "./controls.js";
import { element, paragraph } from "./dom.js";
import { drawHeatmap } from "./heatmap.js";
import { drawLines } from "./lines.js";
import { distinct, groupBy, spread } from "./lists.js";
import { fittedTo, plotInto, showControls } from "./plot.js";
import { savedRows } from "./saving.js";
import { BOTH, shownParts, slice } from "./slice.js";
import { keyAt, representatives, sets, wholeOf } from "./study.js";
import { drawTradeoff } from "./tradeoff.js";
import { drawTriangle } from "./triangle.js";
import { counted, labelsOf, titleOf } from "./words.js";

const MOST_PANELS = 12;

/**
 * Returns a card for each chart, but for one that would repeat another.
 * @param {Study} study @param {ReturnType<typeof import("./controls.js").offerOf>} offer @param {Chart[]} charts
 */
export function cardsOf(study, offer, charts) {
  const settled = charts.map((chart) => ({ chart, drawn: settle(study, offer, viewOf(chart)).drawn }));
  const alike = groupBy(settled, ({ drawn }) =>
    JSON.stringify([drawn.kind, drawn.x, drawn.y, drawn.also, drawn.color, drawn.facet]),
  );
  return [...alike.values()].map((same) =>
    cardOf(study, offer, same[0].chart, distinct(same.flatMap(({ chart, drawn }) => unmetWishes(study, chart, drawn)))),
  );
}

/**
 * @param {Study} study @param {ReturnType<typeof import("./controls.js").offerOf>} offer @param {Chart} chart
 * @param {string[]} unmet what is said until a control is changed
 * @returns {Card}
 */
function cardOf(study, offer, chart, unmet) {
  const view = viewOf(chart);
  const panels = element("div", { className: "panels" });
  const controls = element("div", { className: "controls" });
  const card = element("div", { className: chart.facet ? "card faceted" : "card" }, panels, controls);
  /** @type {Plot[]} */
  const plots = [];
  let changed = false;

  function draw() {
    const settled = settle(study, offer, view);
    const { drawn } = settled;
    showControls(controls, settled.controls, () => {
      changed = true;
      draw();
    });
    const setting = settled.controls
      .filter(
        ({ name, value, choices }) =>
          (name.startsWith("fixed:") && value !== BOTH) || (name === "scenario" && value !== "" && choices.length > 1),
      )
      .map(({ label, value, choices }) => {
        const chosen = choices.find((choice) => choice.value === value)?.label ?? "";
        return value.startsWith("*") ? `${chosen} ${label}` : `${label} ${chosen}`;
      });
    const pinned = settled.controls
      .filter(({ name, value }) => name.startsWith("fixed:") && !value.startsWith("*"))
      .map(({ name }) => name.slice("fixed:".length));
    const all = slice(study, drawn, pinned);
    const { facets, notes } = facetsOf(study, drawn, all);
    if (!changed) notes.push(...unmet);
    const figures = facets.map(() => element("figure"));
    for (const plot of plots.splice(0)) plot.dispose();
    card.classList.toggle("faceted", facets.length > 1);
    panels.replaceChildren(...figures, ...notes.map((note) => paragraph("soft", note)));

    facets.forEach(({ points, labels }, i) => {
      const panel = {
        study,
        view: drawn,
        points,
        all,
        cautions: cautionsOf(study, drawn, pinned, points),
        setting: [...labels, ...setting],
        width: figures[i].clientWidth,
      };
      if (points.length === 0) figures[i].append(paragraph("warning", "No row has these values."));
      else {
        const drawing = { line: drawLines, heatmap: drawHeatmap, triangle: drawTriangle, tradeoff: drawTradeoff }[
          drawn.kind
        ](panel);
        plots.push(plotInto(figures[i], study, drawn.kind, drawing, () => savedRows(panel, drawing.points)));
      }
    });
  }

  return { card, draw: fittedTo(card, draw) };
}

/** A scenario that lacks the axis appears in every panel. @param {Study} study @param {View} view @param {Point[]} points */
function facetsOf(study, view, points) {
  const { facet } = view;
  /** @param {Point} point */
  const has = (point) => facet === "scenario" || sets(point.part, facet);
  const values = facet ? representatives(study, wholeOf(points.filter(has), facet), [facet]) : [];
  if (values.length === 0) return { facets: [{ points, labels: [] }], notes: [] };
  const kept = spread(values, MOST_PANELS);
  const labels = labelsOf(study, kept, [facet]);
  return {
    facets: kept.map((value, i) => ({
      points: points.filter((point) => !has(point) || keyAt(point, [facet]) === keyAt(value, [facet])),
      labels: [`${titleOf(study, facet)} ${labels[i]}`],
    })),
    notes:
      kept.length < values.length
        ? [`${kept.length} of ${counted(values.length)} values of ${titleOf(study, facet)} have a panel.`]
        : [],
  };
}

/**
 * Says which scenarios have no row in a panel, and which are there although they lack an axis that it fixes.
 * @param {Study} study @param {View} view @param {string[]} pinned @param {Point[]} points
 */
function cautionsOf(study, view, pinned, points) {
  if (view.facet === "scenario") return [];
  const present = new Set(points.map((point) => point.part));
  const fixed = [...pinned.flatMap((id) => id.split(" & ")), ...(view.facet ? [view.facet] : [])].filter(
    (name) => varietyOf(study, name) > 1,
  );
  return shownParts(study, view).flatMap((part) => {
    if (!present.has(part)) return [`“${part.label}” has no row here.`];
    const loose = fixed.filter((name) => !sets(part, name) || (part.sampled && name !== view.facet));
    return loose.length > 0
      ? [`“${part.label}” is not tied to this ${loose.map((name) => titleOf(study, name)).join(" or ")}.`]
      : [];
  });
}

/** @param {Study} study @param {Chart} chart @param {View} drawn */
function unmetWishes(study, chart, drawn) {
  const wished = viewOf(chart);
  // Scenarios have colours of their own, unasked.
  const met = {
    ...drawn,
    color: drawn.color || (study.parts.length > 1 && chart.color === "scenario" ? "scenario" : ""),
  };
  return /** @type {const} */ (["kind", "x", "y", "color", "facet"])
    .filter((key) => wished[key] !== "" && wished[key] !== met[key])
    .map((key) => `The study asks for ${key}: ${wished[key]}, which these rows do not allow.`);
}

// What all charts share: the title, the legend, the room left for the plot, and tooltips.
import { element } from "./dom.js";
import { distinct } from "./lists.js";
import { INK, SOFT } from "./scales.js";
import { isOk, read } from "./study.js";
import { abridgedApart, capitalized, clipped, titleOf, valueText } from "./words.js";

const FONT = "system-ui, Segoe UI, Helvetica, Arial, sans-serif";
const STAR = "path://M0,-10L2.9,-4L9.5,-3.1L4.8,1.5L5.9,8.1L0,5L-5.9,8.1L-4.8,1.5L-9.5,-3.1L-2.9,-4Z";
const ruler = /** @type {CanvasRenderingContext2D} */ (element("canvas").getContext("2d"));

/** Returns the width of a label. @param {string} text */
export function rulerWidth(text) {
  ruler.font = `12px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Breaks pieces of text into lines. @param {string[]} pieces @param {string} font @param {number} width @param {number} gap */
function flow(pieces, font, width, gap) {
  ruler.font = `${font} ${FONT}`;
  /** @type {string[][]} */
  const lines = [];
  let used = Infinity;
  for (const piece of pieces) {
    const length = ruler.measureText(piece).width + gap;
    if (used + length > width) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(piece);
    used += length;
  }
  return lines;
}

/**
 * Returns the outer parts of an option. A series joins the legend by taking its label's place as its name,
 * so that ECharts never handles a label but to draw it.
 * @param {Pick<Panel, "width" | "setting" | "cautions">} panel
 * @param {{ title: string, remarks: string[], legend: string[], below: number, above?: number, plot?: number }} content
 */
export function frame(panel, content) {
  const { width } = panel;
  /** @param {string} text @param {string} font */
  const wrapped = (text, font) =>
    flow(text.split(" ").filter(Boolean), font, width - 12, 4.5).map((line) => line.join(" "));
  const title = wrapped(capitalized(content.title), "600 15px");
  const setting = panel.setting.length > 0 ? [`At ${panel.setting.join(", ")}.`] : [];
  const remarks = wrapped(
    clipped([...setting, ...panel.cautions.slice(0, 4), ...content.remarks].join(" "), 600),
    "12px",
  );
  const labels = abridgedApart(content.legend, Math.min(48, Math.floor(width / 9)));
  const legendTop = 6 + 19 * title.length + 16 * remarks.length + 8;
  const top = legendTop + 22 * flow(labels, "12px", width - 4, 39).length + 14 + (content.above ?? 0);
  const plot = content.plot ?? Math.round(Math.max(220, Math.min(340, width * 0.55)));
  return {
    height: top + plot + content.below,
    option: {
      animation: false,
      backgroundColor: "#fff",
      textStyle: { fontFamily: FONT },
      title: {
        text: title.join("\n"),
        subtext: remarks.join("\n"),
        padding: 2,
        itemGap: 4,
        textStyle: { fontSize: 15, fontWeight: 600, lineHeight: 19, color: INK },
        subtextStyle: { fontSize: 12, lineHeight: 16, color: SOFT },
      },
      legend: {
        top: legendTop,
        left: 2,
        padding: 0,
        itemGap: 10,
        itemWidth: 24,
        itemHeight: 11,
        data: labels.map((_, i) => String(i)),
        formatter: (/** @type {string} */ i) => labels[Number(i)],
      },
      grid: { left: 92, right: 28, top, height: plot },
    },
  };
}

/** Returns the series that marks optima. @param {unknown[]} data @param {boolean} found whether an optimiser found them */
export function optimumMarks(data, found) {
  return {
    type: "scatter",
    data,
    z: 9,
    clip: false,
    symbol: found ? "diamond" : STAR,
    symbolSize: data.length > 40 ? 7 : found || data.length > 8 ? 11 : 16,
    itemStyle: { color: "#fff", borderColor: INK, borderWidth: 1.2, opacity: 1 },
  };
}

/**
 * Numbers the rows that a chart draws. A datum ends with its row's number, since ECharts copies whatever it is given.
 * @param {Study} study @param {string[]} outputs what a tooltip tells beside the row's place
 */
export function rowRegister(study, outputs) {
  /** @type {Point[]} */
  const points = [];
  /** @param {Point} point */
  const describe = (point) => {
    const { part } = point;
    const references = distinct([
      ...(part.label ? ["scenario"] : []),
      ...part.axes.flatMap((axis) => axis.columns),
      ...part.searched,
      ...outputs,
    ]);
    return [
      ...references
        .filter((reference) => read(point, reference) !== null)
        .map((reference) => `${titleOf(study, reference)}: ${valueText(study, point, reference)}`),
      ...(isOk(point) ? [] : [`status: ${read(point, "status")}`]),
      String(read(point, "message") ?? ""),
    ].join("\n");
  };
  return {
    /** @param {Point} point @param {(number | null)[]} values */
    datum: (point, ...values) => [...values, points.push(point) - 1],
    tooltip: {
      trigger: "item",
      confine: true,
      transitionDuration: 0,
      formatter: (/** @type {{ value: number[] }} */ { value }) =>
        element("div", { className: "tip" }, describe(points[value[value.length - 1]])),
    },
  };
}

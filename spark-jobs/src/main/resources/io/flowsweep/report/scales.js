// How values become places and colours.
import { extent } from "./lists.js";
import {
  axisOf,
  entriesOf,
  entryOf,
  gapOf,
  isGain,
  isScalarNumber,
  keyAt,
  numberAt,
  read,
  representatives,
  SIZE,
} from "./study.js";
import {
  abridgedApart,
  clipped,
  entryName,
  factorOf,
  hasNamedEntries,
  labelsOf,
  rounded,
  shown,
  titleOf,
  titleWithUnit,
} from "./words.js";

export const INK = "#1c2430";
export const SOFT = "#566173";

/** Okabe and Ito's colours, which most colour-blind readers can tell apart, and then some greys. */
const HUES = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#1c2430",
  "#8c6d31",
  "#7b52ab",
  "#8a94a3",
];

/** Stops of the viridis map, whose lightness rises evenly. */
const RAMP = ["#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725"];

/** @param {number} index */
export function hueOf(index) {
  return HUES[index % HUES.length];
}

/** Returns the pale colour of a region with nothing to draw. @param {string} gap */
export function gapColour(gap) {
  return (
    new Map([
      ["unstable", "#c9ced6"],
      ["infeasible", "#f0b9b9"],
      ["invalid", "#f7d9a8"],
      ["failed", "#e57373"],
      ["not_converged", "#d5c6ee"],
    ]).get(gap) ?? "#e9ebef"
  );
}

/** ECharts rounds ticks to ten decimals, so very small numbers are drawn magnified. @param {Study} study @param {string} reference @param {number} size @param {number} decades between ticks */
function drawingFactor(study, reference, size, decades = 1) {
  const tiny = size > 0 && size < 1e-6 && !isGain(reference);
  return (
    factorOf(study, reference) * (tiny ? 10 ** Math.min(300, -decades * Math.floor(Math.log10(size) / decades)) : 1)
  );
}

/** @param {Study} study @param {string} reference @param {boolean} log @param {boolean} upright @param {number} factor */
export function numberAxis(study, reference, log, upright, factor) {
  return plainAxis(titleWithUnit(study, reference), log, upright, (value) =>
    shown(study, reference, value / factor, log ? 3 : 7),
  );
}

/** Returns a logarithmic axis of flow sizes, of whole decades. @param {Study} study @param {number} least @param {number} most @param {number} width */
export function sizeAxis(study, least, most, width) {
  const [from, to] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const decades = Math.ceil((to - from) / Math.max(2, Math.min(8, (width - 120) / 55)));
  const [min, max] = [Math.floor(from / decades), Math.ceil(to / decades)].map((ticks) => 10 ** (ticks * decades));
  const axis = numberAxis(study, SIZE, true, false, 1);
  return { ...axis, logBase: 10 ** decades, minorTick: { show: decades === 1, splitNumber: 9 }, min, max };
}

/** Returns an axis of shares that are no column's. @param {string} name @param {boolean} upright */
export function shareAxis(name, upright) {
  return plainAxis(name, false, upright, (value) => `${rounded(100 * value)}%`);
}

/** @param {string} name @param {boolean} log @param {boolean} upright @param {(value: number) => string} formatter */
function plainAxis(name, log, upright, formatter) {
  return {
    type: log ? "log" : "value",
    scale: true,
    name,
    nameLocation: "middle",
    nameGap: upright ? 75 : 28,
    nameTextStyle: { color: INK },
    axisLine: { show: true, onZero: false, lineStyle: { color: "#9aa4b2" } },
    splitLine: { lineStyle: { color: "#e9ecf1" } },
    minorTick: { show: log, splitNumber: 9 },
    axisLabel: { color: SOFT, hideOverlap: true, padding: upright ? 0 : [0, 5], formatter },
  };
}

/** @param {string} reference @param {number[]} values @param {string} scale the view's choice @param {number} ratio the range from which it is so unasked */
function isLogarithmic(reference, values, scale, ratio) {
  const [low, high] = extent(values);
  return low > 0 && high > low && (scale === "log" || (scale === "" && high / low >= ratio && !isGain(reference)));
}

/**
 * Returns the axis of a result, which fits its values.
 * @param {Study} study @param {string} reference @param {number[]} values @param {string} scale @param {boolean} upright
 */
export function resultScale(study, reference, values, scale, upright) {
  // Probabilities over many decades may reach 0, which then has no place.
  const positive = values.filter((value) => value > 0);
  const log =
    isLogarithmic(reference, values, scale, 50) ||
    (values.every((value) => value >= 0) && isLogarithmic(reference, positive, scale, 1e6));
  const range = extent(log ? positive : values);
  // Left alone, ECharts goes from a tick every decade to one every ten.
  const decades = log ? Math.max(1, Math.ceil((Math.log10(range[1]) - Math.log10(range[0])) / 6)) : 1;
  const factor = drawingFactor(study, reference, log ? range[0] : Math.max(-range[0], range[1]), decades);
  const [low, high] = range.map((value) => value * factor);
  // ECharts would round out to whole decades; and it would magnify the rounding noise of a constant.
  const flat = high - low <= 1e-9 * Math.abs(high) && high !== 0;
  const noGain = isGain(reference) && Math.max(-low, high) < 1e-12;
  const ends = noGain
    ? { min: -0.1, max: 0.1 }
    : log
      ? { min: logEnd(low, Math.floor), max: logEnd(high, Math.ceil) }
      : flat
        ? { min: Math.min(0, high * 2), max: Math.max(0, Number((high * 2).toPrecision(2))) }
        : isGain(reference) && low < 0 && low > -1e-9
          ? { min: 0 }
          : {};
  const axis = numberAxis(study, reference, log, upright, factor);
  /** @param {number} value */
  const at = (value) => (log && value <= 0 ? null : value * factor);
  return {
    log,
    factor,
    at,
    remark:
      log && positive.length < values.length
        ? `Where ${titleOf(study, reference)} is 0, it is off the logarithmic axis.`
        : "",
    axis: {
      ...axis,
      logBase: 10 ** decades,
      minorTick: { show: log && decades === 1, splitNumber: 9 },
      ...(Number.isFinite(low) ? ends : {}),
      splitNumber: upright ? 5 : 4,
    },
  };
}

/** @param {number} value @param {(value: number) => number} round */
function logEnd(value, round) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return round(value / decade) * decade;
}

/** @param {number[]} numbers in rising order */
export function spansDecades(numbers) {
  const last = numbers[numbers.length - 1];
  return numbers.length > 2 && last / numbers[0] >= 30 && numbers[Math.floor((numbers.length - 1) / 2)] < last / 5;
}

/**
 * Returns the axis along which some points lie. `at` gives a point's coordinate, or NaN; `edges` gives the
 * share of the axis's length at which its cell begins and ends.
 * @param {Study} study @param {string} reference @param {Point[]} points
 * @param {{ upright: boolean, cells: boolean, width: number }} form
 */
export function placeScale(study, reference, points, form) {
  const placed = points.filter(
    (point) => reference === "scenario" || point.part.index.has(reference.replace(/\[.*/, "")),
  );
  const values = representatives(study, placed, [reference]);
  const numbers = values.map((point) => numberAt(point, reference)).filter(Number.isFinite);
  // Values that span decades from 0 fit no axis of numbers.
  const crowded = numbers[0] === 0 && spansDecades(numbers.slice(1));
  const irregular =
    (numbers.length < values.length || crowded) &&
    values.length <= 15 &&
    placed.every((point) => axisOf(point.part, reference));
  if (!isScalarNumber(study, reference) || irregular || numbers.length === 0) {
    return categoryScale(
      study,
      reference,
      values,
      points.filter((point) => !point.part.index.has(reference.replace(/\[.*/, "")) && reference !== "scenario"),
      form,
    );
  }
  const swept = placed.some(
    (point) => axisOf(point.part, reference)?.logarithmic && axisOf(point.part, reference)?.column === reference,
  );

  const [first, last] = extent(numbers);

  const log = first > 0 && (swept || spansDecades(numbers));
  const factor = drawingFactor(study, reference, log ? first : Math.max(-first, last));
  /** @param {number} value */ const along = (value) => (log ? Math.log(value) : value);
  const marks = numbers.map(along);
  const lone = marks.length === 1 ? Math.abs(marks[0]) / 2 || 1 : 0;
  const bounds = [
    marks[0] - (lone || (marks[1] - marks[0]) / 2),
    ...marks.map((mark, i) =>
      i + 1 < marks.length ? (mark + marks[i + 1]) / 2 : mark + (lone || (mark - marks[i - 1]) / 2),
    ),
  ];
  const padded = form.cells || lone > 0;
  const [from, to] = padded ? [bounds[0], bounds[marks.length]] : [marks[0], marks[marks.length - 1]];
  const [min, max] = padded ? [from, to].map((end) => (log ? Math.exp(end) : end)) : [first, last];
  const places = new Map(numbers.map((value, i) => [value, i]));
  const axis = numberAxis(study, reference, log, form.upright, factor);
  // Within a decade a logarithmic axis has no tick but its ends.
  const labelledEnds = !padded || (log && last / first < 30);
  /** @param {number} value */
  const isRound = (value) => Number(value.toPrecision(3)) === value;
  return {
    categories: 0,
    ordered: true,
    axis: {
      ...axis,
      min: min * factor,
      max: max * factor,
      splitNumber: form.width < 420 ? 3 : 6,
      minInterval: numbers.every(Number.isInteger) && !log ? 1 : 0,
      axisLabel: {
        ...axis.axisLabel,
        showMinLabel: labelledEnds && (log || isRound(min)) ? null : false,
        showMaxLabel: labelledEnds && (log || isRound(max)) ? null : false,
      },
    },
    room: 0,
    at: (/** @type {Point} */ point) =>
      Number.isFinite(numberAt(point, reference)) ? numberAt(point, reference) * factor : NaN,
    edges: (/** @type {Point} */ point) => {
      if (!form.cells) {
        const share = (along(numberAt(point, reference)) - from) / (to - from);
        return [Math.max(0, share - 0.015), Math.min(1, share + 0.015)];
      }
      const place = places.get(numberAt(point, reference)) ?? 0;
      return [bounds[place], bounds[place + 1]].map((bound) => Math.min(1, Math.max(0, (bound - from) / (to - from))));
    },
  };
}

/**
 * A scenario that lacks the axis gets a category of its own.
 * @param {Study} study @param {string} reference @param {Point[]} values @param {Point[]} lacking
 * @param {{ upright: boolean, width: number }} form
 */
function categoryScale(study, reference, values, lacking, form) {
  const others = representatives(study, lacking, ["scenario"]);
  const places = new Map(values.map((point, i) => [keyAt(point, [reference]), i]));
  const own = new Map(others.map((point, i) => [point.part, values.length + i]));
  // The classes of a list are named once, in the axis's title.
  const entries = entryOf(reference) < 0 && hasNamedEntries(study, reference) ? entriesOf(study, reference) : [];
  const key =
    entries.length > 1 ? ` (${clipped(entries.map((entry) => entryName(study, entry)).join(" : "), 40)})` : "";
  const texts = key ? labelsOf(study, values, entries, " : ") : labelsOf(study, values, [reference]);
  const labels = abridgedApart([...texts, ...others.map((point) => point.part.label)], form.upright ? 9 : 24);
  const longest = extent(labels.map((label) => label.length))[1] * 7;
  const slanted = !form.upright && longest * labels.length > form.width - 100;
  const room = slanted ? longest * 0.65 : 0;
  /** @param {Point} point */
  const at = (point) => own.get(point.part) ?? places.get(keyAt(point, [reference])) ?? NaN;
  return {
    categories: labels.length,
    ordered: values.every(
      (point) =>
        [read(point, reference)]
          .flat()
          .map((cell) => typeof cell)
          .join() === "number",
    ),
    axis: {
      type: "category",
      data: labels.map((_, i) => String(i)),
      name: titleOf(study, reference) + key + (others.length > 0 ? " or scenario" : ""),
      nameLocation: "middle",
      nameGap: form.upright ? 72 : 28 + room,
      nameTextStyle: { color: INK },
      axisLine: { onZero: false, lineStyle: { color: "#9aa4b2" } },
      axisLabel: {
        color: SOFT,
        interval: labels.length > 30 ? "auto" : 0,
        rotate: slanted ? 40 : 0,
        formatter: (/** @type {string} */ i) => labels[Number(i)],
      },
    },
    room,
    at,
    edges: (/** @type {Point} */ point) => [at(point) / labels.length, (at(point) + 1) / labels.length],
  };
}

/**
 * Returns the colour bar of a result, for the third entry of the first series' data.
 * @param {Study} study @param {string} reference @param {number[]} values @param {string} scale @param {number} width
 */
export function colourScale(study, reference, values, scale, width) {
  const log = isLogarithmic(reference, values, scale, 5);
  /** @param {number} value */
  const at = (value) => (log ? Math.log10(value) : value);
  const [low, high] = values.some(Number.isFinite) ? extent(values) : [0, 0];
  const digits = shown(study, reference, low) === shown(study, reference, high) ? 8 : 4;
  return {
    at,
    log,
    bar: {
      type: "continuous",
      show: values.some(Number.isFinite),
      seriesIndex: 0,
      dimension: 2,
      min: at(low),
      max: at(high),
      inRange: { color: RAMP },
      orient: "horizontal",
      left: "center",
      bottom: 0,
      itemWidth: 12,
      itemHeight: Math.max(80, Math.min(260, width - 190)),
      hoverLink: false,
      text: [high, low].map((value) => shown(study, reference, value, digits)),
      textStyle: { color: SOFT },
    },
  };
}

/** Returns the values that a colour bar spans, which are the same in every panel. @param {Panel} panel @param {Point[]} drawn */
export function colourValues({ view, all }, drawn) {
  return (view.facet ? all.filter((point) => gapOf(point, view.color) === "") : drawn).map((point) =>
    numberAt(point, view.color),
  );
}

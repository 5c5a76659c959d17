// The sizes of the study's flows, by flows and by bytes, with the thresholds marked.
import { answeringPoints, decisionsOf } from "./answer.js";
import { frame } from "./frame.js";
import { distinct, extent, groupBy } from "./lists.js";
import { pictureCard } from "./plot.js";
import { hueOf, INK, shareAxis, sizeAxis } from "./scales.js";
import { columnOf, holds, isOk, isOptimum, keyOf, read, SIZE } from "./study.js";
import { rounded, shown, titleOf } from "./words.js";

const BEST_MARK = "best threshold";

/** A curve is cut where no more than this share lies beyond. */
const UNSEEN = 1e-3;

/** Returns the columns in which a scenario chooses a size. @param {Study} study @param {string[]} names */
function sizesAmong(study, names) {
  return names.filter((name) => columnOf(study, name).unit === "B" && name.includes("threshold"));
}

/** Returns the thresholds to mark on a workload, and what they are. @param {Study} study @param {Workload[]} same one workload, in each scenario that has it */
function thresholdsOn(study, same) {
  const choice = study.excerpt.decision?.choice;
  /** @param {Cell[]} cells */
  const sizes = (cells) => distinct(cells.flat().map(Number)).filter((size) => size > 0 && Number.isFinite(size));
  if (choice) {
    const values = choice.candidates.find(({ chosen }) => chosen)?.values ?? {};
    return {
      title: "chosen threshold",
      sizes: sizes(sizesAmong(study, Object.keys(values)).map((name) => values[name])),
    };
  }
  const best = same.flatMap(({ scenario, where }) =>
    study.parts
      .filter((part) => part.label === scenario)
      .flatMap((part) => {
        const names = sizesAmong(study, [...decisionsOf(part), ...part.searched, ...part.found]);
        return answeringPoints(part)
          .filter(part.excerpt.best.length > 0 ? isOptimum : isOk)
          .filter((point) => holds(point, where))
          .flatMap((point) => names.map((name) => read(point, name)));
      }),
  );
  return sizes(best).length > 0
    ? { title: BEST_MARK, sizes: sizes(best) }
    : { title: "threshold", sizes: sizes(same.flatMap(({ thresholds }) => thresholds)) };
}

/** Returns the share up to a size. Between two sizes of the curve, it is known only to lie between theirs. @param {number[]} sizes @param {number[]} shares @param {number} size */
function shareText(sizes, shares, size) {
  const below = shares[sizes.filter((other) => other <= size).length - 1] ?? 0;
  const above = shares[sizes.findIndex((other) => other >= size)] ?? 1;
  if (below > 0.9999) return "over 99.99%";
  return distinct(
    [below, above].map((share) => `${rounded(100 * share, share > 0.995 ? 4 : share > 0.9 ? 3 : 2)}%`),
  ).join(" to ");
}

/** @param {Study} study @param {Workload[]} same @param {string[]} setting @param {number} width @returns {Picture} */
function drawWorkload(study, same, setting, width) {
  const { sizes, flows, bytes } = same[0].curve;
  const marks = thresholdsOn(study, same);
  const [least, most] = extent(marks.sizes);
  const banded = marks.title === BEST_MARK && marks.sizes.length > 2;
  const lines = banded ? [least, most] : marks.sizes.sort((a, b) => a - b);
  const seen = sizes.filter((_, i) => (flows[i + 1] ?? 1) > UNSEEN && (bytes[i - 1] ?? 0) < 1 - UNSEEN);
  const [from, to] = extent([...seen, ...lines]);
  /** @param {number} size */
  const sizeText = (size) => shown(study, SIZE, size, 3);
  const { option, height } = frame(
    { width, setting, cautions: [] },
    {
      title: "sizes of the flows",
      remarks: [
        lines.length === 0
          ? ""
          : banded
            ? `The ${marks.title}s lie between the dashed lines.`
            : `${lines.length > 1 ? "Each" : "The"} dashed line is ${lines.length > 1 ? "a" : "the"} ${marks.title}.`,
      ],
      legend: ["share of the flows", "share of the bytes"],
      below: 50,
    },
  );
  return {
    option: {
      ...option,
      xAxis: sizeAxis(study, from, to, width),
      yAxis: { ...shareAxis("share in flows up to that size", true), min: 0, max: 1 },
      series: [flows, bytes].map((shares, i) => ({
        type: "line",
        name: String(i),
        color: hueOf(i),
        symbol: "none",
        data: sizes.map((size, k) => [size, shares[k]]),
        markLine: {
          silent: true,
          symbol: "none",
          precision: 20,
          lineStyle: { color: INK, type: [5, 4] },
          label: { show: lines.length === 1, formatter: sizeText(least), color: INK },
          data: i === 0 ? lines.map((size) => ({ xAxis: size })) : [],
        },
      })),
    },
    height,
    notes: lines.map(
      (size) =>
        `Those of up to ${sizeText(size)} are ${shareText(sizes, flows, size)} of the flows and carry ${shareText(sizes, bytes, size)} of the bytes.`,
    ),
    table: [["size", "flows", "bytes"], ...sizes.map((size, k) => [size, flows[k], bytes[k]])],
  };
}

/** Returns the picture, if the sizes bear on the study's question. @param {Study} study @returns {Card[]} */
export function workloadCards(study) {
  const groups = [...groupBy(study.excerpt.workloads, ({ curve }) => JSON.stringify(curve)).values()];
  const bearing =
    Object.keys(study.excerpt.dataFiles).length > 0 ||
    study.parts.some((part) => part.index.has("range_sojourn")) ||
    groups.some((same) => thresholdsOn(study, same).sizes.length > 0);
  if (groups.length === 0 || !bearing) return [];
  const choices = groups.map(([{ scenario, where }], i) => {
    const telling = Object.entries(where)
      .filter(([name, cell]) => groups.some(([other]) => keyOf(other.where[name] ?? null) !== keyOf(cell)))
      .map(([name, cell]) => `${titleOf(study, name)} ${shown(study, name, cell)}`);
    return { value: String(i), label: telling.join(", ") || `scenario ${scenario}` };
  });
  return [
    pictureCard(study, "workload", (choose) => {
      const { value, label } = choose("workload", "workload", choices);
      return [(width) => drawWorkload(study, groups[Number(value)], groups.length > 1 ? [label] : [], width)];
    }),
  ];
}

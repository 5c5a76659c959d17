// What the page is given (the Java record Excerpt), and what the scripts make of it.

type Cell = number | string | boolean | null | Cell[];

interface Column {
  name: string;
  type: { scalar: "DOUBLE" | "BIGINT" | "BOOLEAN" | "STRING"; depth: number };
  unit: string;
  description: string;
  perClass: boolean;
}

interface Axis {
  column: string;
  columns: string[];
  size: number;
  dimension: number;
  logarithmic: boolean;
  decision: boolean;
  labels: string[];
}

interface Outline {
  label: string;
  model: string;
  summary: string;
  sampled: boolean;
  axes: Axis[];
  derived: string[];
  searched: string[];
  outputs: string[];
  headline: string[];
  found: string[];
  goal: string;
  maximize: boolean;
}

interface Best {
  row: number;
  low: (number | string)[];
  high: (number | string)[];
  atEnd: boolean;
  open: boolean;
  none: string;
}

interface PartExcerpt {
  outline: Outline;
  total: number;
  columns: string[];
  rows: Cell[][];
  curveRows: number;
  best: Best[];
  thinned: { column: string; kept: number; of: number }[];
}

type Kind = "line" | "heatmap" | "triangle" | "tradeoff";

/** A column may be followed by [k] for one entry of a list. An empty string leaves a choice open. Commas part several outputs in y. */
interface Chart {
  kind: Kind;
  x: string;
  y: string;
  color: string;
  facet: string;
}

interface Excerpt {
  name: string;
  complete: boolean;
  written: string;
  counts: Record<string, number>;
  productVersion: string;
  formatVersion: number;
  models: Record<string, number>;
  dataFiles: Record<string, string>;
  study: object;
  physical: boolean;
  columns: Column[];
  charts: Chart[];
  workloads: Workload[];
  decision: Decision | null;
  parts: PartExcerpt[];
}

/** Cells by column. */
type Values = Record<string, Cell>;

interface Workload {
  scenario: string;
  where: Values;
  thresholds: number[];
  curve: { sizes: number[]; flows: number[]; bytes: number[] };
}

/** The Java record Decision. An infinite number in it comes as the string "Infinity". */
interface Decision {
  baseline: Values;
  links: { scenario: string; source: string; shared: string[] }[];
  choice: Chosen | null;
}

interface Chosen {
  among: string[];
  scenarios: string[];
  objective: string;
  constraints: string[];
  candidateCount: number;
  feasibleCount: number;
  settingCount: number;
  unchanged: boolean;
  doubts: string[];
  candidates: Candidate[];
  outcomes: { setting: Values; objective: Change }[];
  importance: {
    axis: string;
    alone: number | null;
    withInteractions: number | null;
    togetherWith: string[];
    message: string | null;
  }[];
  comparisons: { point: Values; outputs: Record<string, Change[]> }[];
}

interface Candidate {
  values: Values;
  feasible: boolean;
  chosen: boolean;
  worstRegret: number | null;
  meanRegret: number | null;
  meanObjective: number | null;
  worstSetting: Values;
  fault: string | null;
  faultSetting: Values;
}

interface Change {
  value: number | null;
  baseline: number | null;
  change: number | null;
  changeCi: number | null;
}

/** A point beside its baseline, with its seeds merged. */
interface Comparison {
  point: Values;
  changeIn(reference: string): Change;
}

interface Contents {
  omissions: string[];
  studies: Excerpt[];
}

/** A row. */
interface Point {
  part: Part;
  cells: Cell[];
  curveRows: boolean;
  best?: Best;
}

/** A direction of the grid: one axis, or zipped ones. */
interface Dimension {
  id: string;
  keys: string[];
  columns: string[];
  decision: boolean;
}

/** A scenario. A sampled one has no dimensions, since no two of its points share a value. */
interface Part extends Outline {
  excerpt: PartExcerpt;
  index: Map<string, number>;
  dimensions: Dimension[];
  points: Point[];
}

interface Study {
  excerpt: Excerpt;
  columns: Map<string, Column>;
  parts: Part[];
  /** Each distinct value of the column class_name. */
  classNames: Cell[];
  /** The same of range_max_size. */
  rangeSizes: Cell[];
  /** The scenarios in which a gain was struck. */
  gainless: string[];
}

/** The state of a chart's controls. `fixed` has a key for each dimension that is not drawn. */
interface View extends Chart {
  /** The outputs that are drawn with y. */
  also: string[];
  scenario: string;
  scale: string;
  better: string;
  fixed: Map<string, string>;
}

interface Choice {
  value: string;
  label: string;
}

/** A drop-down list, which sets a key of the view or else fixes a dimension. */
interface Control {
  name: string;
  label: string;
  choices: Choice[];
  value: string;
  set(value: string): void;
}

/** One panel's rows and room. */
interface Panel {
  study: Study;
  view: View;
  points: Point[];
  /** The rows of all panels of the chart. */
  all: Point[];
  cautions: string[];
  setting: string[];
  width: number;
}

/** An ECharts option, with its height, the rows that it shows and what it cannot show. */
interface Drawing {
  option: object;
  height: number;
  points: Point[];
  notes: string[];
}

/** A drawing that is not of rows, with what it shows as a table. */
interface Picture extends Omit<Drawing, "points"> {
  table: Cell[][];
}

/** Offers a control, and returns what it is set to: at first, the choice at the place `usual`. */
type Chooser = (name: string, label: string, choices: Choice[], usual?: number) => Choice;

/** An element, and the function that draws it once it has a width. */
interface Card {
  card: HTMLElement;
  draw(): void;
}

interface Properties {
  className?: string;
  id?: string;
  title?: string;
  name?: string;
  href?: string;
  download?: string;
  value?: string;
  selected?: boolean;
  onclick?: () => void;
}

/** The part of ECharts' interface that is used. */
interface Plot {
  setOption(option: object, replace?: boolean): void;
  getOption(): { legend?: { selected?: object }[] };
  getDataURL(options: object): string;
  getWidth(): number;
  dispose(): void;
}
interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}
interface Item {
  coordSys: Area;
  dataIndex: number;
}
interface ItemApi {
  coord(value: number[]): number[];
  value(dimension: number): number;
  visual(name: string): string;
}
declare const echarts: { init(element: HTMLElement, theme: null, options: object): Plot };

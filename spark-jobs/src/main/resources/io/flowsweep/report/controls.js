// The controls of a view. Listing them also settles it: a choice that is open or no longer possible takes its default.
import { decisionsOf } from "./answer.js";
import { derivedNumbers, positions, results, sweptAxes, triples, varietyOf, withEntries } from "./choices.js";
import { distinct, groupBy, spread } from "./lists.js";
import { BEST, BOTH, drawableParts, freeDimensions, shownParts } from "./slice.js";
import { axisOf, columnOf, isOk, isOptimum, isScalarNumber, keyAt, nameOf, representatives, wholeOf } from "./study.js";
import { labelsOf, listed, titleOf } from "./words.js";

/** The value of a control that has been turned off, where an empty one is yet to be chosen. */
const NONE = "*none";
const MOST_CHOICES = 2000;

/** @param {Chart} chart @returns {View} */
export function viewOf(chart) {
  const [y, ...also] = chart.y.split(",");
  return { ...chart, y, also, scenario: "", scale: "", better: "", fixed: new Map() };
}

/** What a study offers; it is worked out once. @param {Study} study */
export function offerOf(study) {
  const swept = sweptAxes(study);
  const outputs = results(study);
  return {
    swept,
    outputs,
    places: positions(study, swept),
    numbers: withEntries(study, outputs, false),
    series: withEntries(study, outputs, true),
    triples: triples(study),
  };
}

/**
 * Settles a view, and returns its controls with the view to draw.
 * @param {Study} study @param {ReturnType<typeof offerOf>} offer @param {View} view
 */
export function settle(study, offer, view) {
  /** @type {Control[]} */
  const controls = [];
  /** @param {"kind" | "x" | "y" | "color" | "facet" | "scenario" | "scale" | "better"} name @param {string} label @param {Choice[]} choices */
  const choose = (name, label, choices) => {
    /** @param {string} value */
    const set = (value) => {
      Object.assign(view, name === "kind" && value !== view.kind ? { x: "", y: "", color: "", scenario: "" } : {}, {
        [name]: value,
      });
    };
    if (!choices.some((choice) => choice.value === view[name])) set(choices[0]?.value ?? "");
    controls.push({ name, label, choices, value: view[name], set });
  };
  /** @param {string[]} references */
  const named = (references) =>
    distinct(references).map((value) => ({ value, label: value === NONE ? "none" : titleOf(study, value) }));
  /** Returns those that lie on another dimension than the ones in use. @param {string[]} references @param {string[]} used */
  const apart = (references, used) =>
    references.filter((reference) => used.every((other) => !sharesDimension(study, reference, other)));
  /** What the study asked for stays on offer, also where it would not be a default. @param {string} reference */
  const asked = (reference) =>
    reference === "scenario" || study.parts.some((part) => part.index.has(nameOf(reference)))
      ? [reference].filter((name) => study.columns.has(nameOf(name)))
      : [];
  const groupings = offer.swept.filter((name) => !["method", "seed"].includes(name));
  const repeats = offer.swept.filter((name) => !groupings.includes(name));
  const scenarios = study.parts.length > 1 ? ["scenario"] : [];
  const crossed = offer.places.filter((x) =>
    apart(offer.places, [x]).some((y) => study.parts.some((part) => axisOf(part, x) && axisOf(part, y))),
  );

  choose("kind", "chart", [
    { value: "line", label: "lines" },
    ...(crossed.length > 0 ? [{ value: "heatmap", label: "heat map" }] : []),
    ...(offer.triples.length > 0 ? [{ value: "triangle", label: "triangle" }] : []),
    ...(offer.numbers.length > 1 ? [{ value: "tradeoff", label: "trade-off" }] : []),
  ]);
  if (view.kind === "line") {
    choose("y", "output", named([...offer.series, ...asked(view.y)]));
    controls.push(companionControl(study, offer, view));
    const [first, last] = [groupings, repeats].map((names) =>
      offer.places.filter((place) => names.includes(nameOf(place))),
    );
    const xs = [...first, ...scenarios, ...last, ...derivedNumbers(study), ...asked(view.x)];
    choose(
      "x",
      "x axis",
      named([...xs.filter((x) => nameOf(x) !== nameOf(view.y) && x !== view.color && x !== view.facet), ...xs]),
    );
    // With no decision along x, they are all left to be fixed at their best.
    const decisions = study.parts.flatMap(decisionsOf);
    const choosing = decisions.some((name) => sharesDimension(study, name, view.x));
    const colours = apart(groupings, [view.x, view.y, view.facet]).filter(
      (name) => choosing || !decisions.includes(name),
    );
    choose("color", "colour", named([...colours, NONE, ...apart([...offer.swept, ...asked(view.color)], [view.x])]));
  } else if (view.kind === "heatmap") {
    choose(
      "color",
      "output",
      named([...offer.numbers, ...asked(view.color).filter((reference) => isScalarNumber(study, reference))]),
    );
    choose("x", "x axis", named([...crossed.filter((x) => x !== view.y), ...crossed]));
    choose(
      "y",
      "y axis",
      named(
        apart(crossed, [view.x]).filter((y) => study.parts.some((part) => axisOf(part, view.x) && axisOf(part, y))),
      ),
    );
  } else if (view.kind === "triangle") {
    choose("color", "output", named(offer.numbers));
    choose("x", "weights", named(offer.triples));
  } else {
    const decisions = study.parts.flatMap(decisionsOf);
    const byClass = offer.numbers.filter(
      (reference) => columnOf(study, reference).perClass && !decisions.includes(nameOf(reference)),
    );
    const xs = [...byClass, ...offer.numbers];
    choose("x", "x axis", named(xs));
    const rivals = xs.filter((reference) => reference !== view.x);
    choose(
      "y",
      "y axis",
      named([...rivals.filter((reference) => nameOf(reference) === nameOf(view.x)).reverse(), ...rivals]),
    );
    const colours = groupings.filter((name) => name !== groupings[0]);
    choose("color", "colour", named([...colours.filter((name) => varietyOf(study, name) <= 6), NONE, ...offer.swept]));
    choose("better", "better is", [
      { value: "", label: "automatic" },
      { value: "lower lower", label: "both lower" },
      { value: "higher higher", label: "both higher" },
      { value: "lower higher", label: "x lower, y higher" },
      { value: "higher lower", label: "x higher, y lower" },
    ]);
  }
  const used = view.kind === "heatmap" ? [view.x, view.y] : view.kind === "triangle" ? [view.x] : [view.x, view.color];
  const overlaid = view.kind === "line" || view.kind === "tradeoff";
  choose(
    "facet",
    "panels",
    named([
      NONE,
      ...apart([...offer.swept, ...(overlaid ? scenarios : [])], used).filter(
        (name) => !study.parts.some((part) => part.sampled && axisOf(part, name)?.size === 0),
      ),
    ]),
  );
  choose("scenario", "scenario", [
    ...(overlaid ? [{ value: "", label: "all" }] : []),
    ...drawableParts(study, view)
      .filter((part) => part.label)
      .map((part) => ({ value: part.label, label: part.label })),
  ]);

  const drawn = {
    ...view,
    also: view.kind === "line" ? view.also : [],
    color: view.color === NONE ? "" : view.color,
    facet: view.facet === NONE ? "" : view.facet,
  };
  controls.push(...fixingControls(study, drawn));
  choose("scale", "scale", [
    { value: "", label: "automatic" },
    { value: "linear", label: "linear" },
    { value: "log", label: "logarithmic" },
  ]);
  return { controls, drawn };
}

/**
 * Returns the control that adds outputs of the same unit to a line chart, one at a time, or takes them away.
 * @param {Study} study @param {ReturnType<typeof offerOf>} offer @param {View} view @returns {Control}
 */
function companionControl(study, offer, view) {
  const alike = offer.series.filter(
    (name) => nameOf(name) !== nameOf(view.y) && columnOf(study, name).unit === columnOf(study, view.y).unit,
  );
  view.also = view.also.filter(
    (name) => name !== view.y && columnOf(study, name).unit === columnOf(study, view.y).unit,
  );
  /** @param {string[]} names */
  const choiceOf = (names) => ({ value: names.join(), label: listed(names.map((name) => titleOf(study, name))) });
  const more = alike.filter((name) => !view.also.includes(name)).map((name) => choiceOf([...view.also, name]));
  return {
    name: "also",
    label: "with",
    choices: [choiceOf([]), ...(view.also.length > 0 ? [choiceOf(view.also)] : []), ...more],
    value: view.also.join(),
    set: (value) => void Object.assign(view, { also: value.split(",").filter(Boolean) }),
  };
}

/** @param {Study} study @param {string} a @param {string} b */
function sharesDimension(study, a, b) {
  const [one, other] = [nameOf(a), nameOf(b)];
  return (
    one === other ||
    study.parts.some((part) => part.dimensions.some(({ columns }) => columns.includes(one) && columns.includes(other)))
  );
}

/** Returns a control for each dimension that is not drawn. @param {Study} study @param {View} view @returns {Control[]} */
function fixingControls(study, view) {
  const fixed = shownParts(study, view).flatMap((part) => {
    const free = freeDimensions(study, part, view);
    const choosable = free.every((dimension) => !dimension.decision);
    return part.dimensions
      .filter((dimension) => !free.includes(dimension))
      .map((dimension) => ({ part, dimension, choosable }));
  });
  return [...groupBy(fixed, ({ dimension }) => dimension.id)].map(([id, uses]) => {
    const { keys } = uses[0].dimension;
    const points = wholeOf(
      uses.flatMap(({ part }) => part.points.filter((point) => point.curveRows)),
      keys[0],
    );
    const values = spread(representatives(study, points, keys), MOST_CHOICES);
    const labels = labelsOf(study, values, keys);
    const swept = values.map((point, i) => ({ value: keyAt(point, keys), label: labels[i] }));
    const special = [
      ...(uses.every(({ dimension, choosable }) => dimension.decision && choosable)
        ? [{ value: BEST, label: "the best" }]
        : []),
      ...(id === "method" && view.kind === "line" && swept.length > 1 ? [{ value: BOTH, label: "both" }] : []),
    ];
    const choices = [...special, ...swept];
    if (!choices.some((choice) => choice.value === view.fixed.get(id))) {
      const telling = points.filter(uses[0].dimension.decision ? isOptimum : isOk);
      const sound = new Set(telling.map((point) => keyAt(point, keys)));
      const usable = swept.filter((choice) => sound.has(choice.value));
      const middle = isScalarNumber(study, keys[0]) && id !== "seed" ? Math.floor(usable.length / 2) : 0;
      view.fixed.set(id, (special[0] ?? usable[middle] ?? swept[0])?.value ?? "");
    }
    return {
      name: `fixed:${id}`,
      label: keys.map((key) => titleOf(study, key)).join(" & "),
      choices,
      value: view.fixed.get(id) ?? "",
      set: (/** @type {string} */ value) => void view.fixed.set(id, value),
    };
  });
}

// Puts drawings and their controls on the page.
import { element } from "./dom.js";
import { savingButtons } from "./saving.js";
import { capitalized, clipped } from "./words.js";

/**
 * @param {HTMLElement} figure @param {Study} study @param {string} kind
 * @param {Omit<Drawing, "points">} drawing @param {() => Cell[][]} table its rows under their headings, to be saved
 */
export function plotInto(figure, study, kind, drawing, table) {
  const holder = element("div", { className: "plot" });
  holder.setAttribute("role", "img");
  holder.setAttribute("aria-label", `A ${kind} chart of ${study.excerpt.name}`);
  figure.append(holder);
  const plot = echarts.init(holder, null, {
    width: figure.clientWidth,
    height: drawing.height,
    devicePixelRatio: Math.max(2, devicePixelRatio),
  });
  plot.setOption(drawing.option);
  figure.append(
    element("figcaption", { className: "soft" }, drawing.notes.map(capitalized).join(" ")),
    savingButtons(`${study.excerpt.name}-${kind}`, drawing, plot, table),
  );
  return plot;
}

/** Shows the controls that leave a choice. The one that is changed keeps the focus. @param {HTMLElement} holder @param {Control[]} controls @param {() => void} redraw */
export function showControls(holder, controls, redraw) {
  const lists = controls
    .filter((control) => control.choices.length > 1)
    .map((control) => {
      const options = control.choices.map(({ value, label }) =>
        element("option", { value, selected: value === control.value }, clipped(label, 80)),
      );
      const select = element("select", { name: control.name }, ...options);
      select.onchange = () => {
        control.set(select.value);
        redraw();
        [...holder.querySelectorAll("select")]
          .find(({ name }) => name === control.name)
          ?.focus({ preventScroll: true });
      };
      return element("label", {}, control.label, select);
    });
  holder.replaceChildren(...lists);
}

/** Returns a function that draws, and goes on to do so whenever the card's width changes. @param {HTMLElement} card @param {() => void} draw */
export function fittedTo(card, draw) {
  let drawnWidth = 0;
  const fit = () => {
    draw();
    drawnWidth = card.clientWidth;
  };
  new ResizeObserver(() => {
    if (drawnWidth > 0 && Math.abs(card.clientWidth - drawnWidth) > 2) requestAnimationFrame(fit);
  }).observe(card);
  return fit;
}

/**
 * Returns a card whose kind of chart is fixed.
 * @param {Study} study @param {string} kind
 * @param {(choose: Chooser) => ((width: number) => Picture)[]} settle makes its choices, and returns what draws each panel
 * @returns {Card}
 */
export function pictureCard(study, kind, settle) {
  const panels = element("div", { className: "panels" });
  const holder = element("div", { className: "controls" });
  const card = element("div", { className: `picture ${kind}` }, panels, holder);
  /** @type {Map<string, string>} */
  const chosen = new Map();
  /** @type {Plot[]} */
  const plots = [];
  const draw = fittedTo(card, () => {
    /** @type {Control[]} */
    const controls = [];
    const drawers = settle((name, label, choices, usual = 0) => {
      const choice = choices.find(({ value }) => value === chosen.get(name)) ?? choices[usual];
      controls.push({ name, label, choices, value: choice.value, set: (value) => void chosen.set(name, value) });
      return choice;
    });
    showControls(holder, controls, draw);
    for (const plot of plots.splice(0)) plot.dispose();
    const figures = drawers.map(() => element("figure"));
    card.classList.toggle("faceted", figures.length > 1);
    panels.replaceChildren(...figures);
    figures.forEach((figure, i) => {
      const picture = drawers[i](figure.clientWidth);
      plots.push(plotInto(figure, study, kind, picture, () => picture.table));
    });
  });
  return { card, draw };
}

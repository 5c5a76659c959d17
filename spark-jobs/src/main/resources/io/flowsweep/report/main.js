// The page: for each study its answer, its charts and its details.

import { answerText, caveatsOf } from "./answer.js";
import { cardsOf } from "./card.js";
import { completionCards } from "./completion.js";
import { offerOf } from "./controls.js";
import { candidateTable, decisionLead, messagesOf } from "./decision.js";
import { defaultCharts } from "./defaults.js";
import { detailsOf } from "./details.js";
import { element, paragraph } from "./dom.js";
import { distinct, groupBy } from "./lists.js";
import { choiceCards } from "./regret.js";
import { openStudy } from "./study.js";
import { answerTable } from "./table.js";
import { counted, titleOf } from "./words.js";
import { workloadCards } from "./workload.js";

const MOST_ANSWERS = 12;

/** @param {Part[]} parts */
function modelsText(parts) {
  const models = distinct(parts.map((part) => part.model));
  return models.length === 1 ? `${parts[0].summary} (Model ${models[0]}.)` : `Models ${models.join(", ")}.`;
}

/** @param {Study} study @param {Part} part */
function thinningText(study, part) {
  const { thinned, total, rows, best } = part.excerpt;
  if (rows.length >= total) return [];
  const axes = thinned.map(
    ({ column, kept, of }) =>
      `${counted(kept)} of ${counted(of)} ${column === "sample" ? "sampled points" : `values of ${titleOf(study, column)}`}`,
  );
  const optima =
    best.length > 0
      ? `The best rows, at ${counted(best.length)} setting${best.length > 1 ? "s" : ""}, their 1% ranges, and the`
      : "The";
  return [
    `Thinned from ${counted(total)} to ${counted(rows.length)} rows: the charts have ${axes.join(" and ")}. ${optima} least and greatest value of each single-number output are taken from all rows.`,
  ];
}

/** @param {Study} study @param {Part} part @param {string} className @param {string} text */
function paragraphAbout(study, part, className, text) {
  return paragraph(className, ...(study.parts.length > 1 ? [element("strong", {}, `${part.label}: `)] : []), text);
}

/** Returns each scenario's answer, and then each caveat once, with the scenarios that it is about. @param {Study} study */
function answersOf(study) {
  const { parts } = study;
  const answered = parts.slice(0, MOST_ANSWERS);
  const caveats = answered.flatMap((part) => caveatsOf(study, part).map((text) => ({ part, text })));
  return [
    ...answered.map((part) => paragraphAbout(study, part, "answer", answerText(study, part))),
    ...(parts.length > answered.length
      ? [paragraph("soft", `The table has the other ${parts.length - answered.length} scenarios.`)]
      : []),
    ...[...groupBy(caveats, ({ text }) => text)].map(([text, same]) =>
      paragraphAbout(study, { ...same[0].part, label: same.map(({ part }) => part.label).join(", ") }, "warning", text),
    ),
  ];
}

/** @param {Study} study */
function chartsOf(study) {
  const offer = offerOf(study);
  if (offer.outputs.length === 0 || (offer.swept.length === 0 && study.parts.length === 1)) return [];
  const { charts, decision } = study.excerpt;
  // The pictures of a choice say more than the further default charts would.
  return cardsOf(
    study,
    offer,
    charts.length > 0
      ? charts
      : defaultCharts(study).filter(({ kind }, i) => !decision?.choice || i === 0 || kind === "tradeoff"),
  );
}

/** @param {Card[]} cards */
function gridOf(cards) {
  return element("div", { className: "cards" }, ...cards.map(({ card }) => card));
}

/** Returns a study's section, and the drawing that is still to do. @param {Excerpt} excerpt  */
function sectionOf(excerpt) {
  const study = openStudy(excerpt);
  const { parts } = study;
  const { decision } = excerpt;
  const choice = decision?.choice;
  const charts = chartsOf(study);
  const pictures = [...completionCards(study), ...(choice ? choiceCards(study, choice) : []), ...workloadCards(study)];
  const { table, short } = answerTable(study);
  const missing = Object.entries(excerpt.counts)
    .filter(([status, count]) => status !== "ok" && count > 0)
    .map(([status, count]) => `${counted(count)} ${status}`);
  const unsound =
    missing.length > 0
      ? [paragraph("soft", `Rows with no sound result take no part in the answer: ${missing.join(", ")}.`)]
      : [];
  const body = choice
    ? [
        ...messagesOf(study, choice),
        ...unsound,
        gridOf([...pictures, ...charts]),
        ...(choice.candidates.some(({ chosen }) => chosen)
          ? [element("h3", {}, "The candidates, the best first"), candidateTable(study, choice)]
          : []),

        element(
          "details",
          {},
          element("summary", {}, "The rows, or the best at each setting, with no regard to the constraints"),
          table,
        ),
      ]
    : [
        ...answersOf(study),
        ...(short ? [table] : []),
        ...unsound,
        gridOf([...charts, ...pictures]),
        ...(short ? [] : [table]),
      ];
  const section = element(
    "section",
    { className: "study", id: `study-${excerpt.name}` },
    element("h2", {}, excerpt.name),
    paragraph("soft", modelsText(parts)),
    ...(excerpt.complete || choice
      ? []
      : [paragraph("warning", "This run has not finished. Rows are missing, so the best so far may not be the best.")]),
    ...(decision ? decisionLead(study, decision) : []),
    ...body,
    ...parts.flatMap((part) =>
      thinningText(study, part).map((text) => paragraphAbout(study, part, "warning thinned", text)),
    ),
    detailsOf(study),
  );
  return { section, draws: [...charts, ...pictures].map(({ draw }) => draw) };
}

/** Runs a step, so that a fault in one study or chart leaves the others standing. @param {() => void} step */
function isolated(step) {
  try {
    step();
  } catch (fault) {
    document.body.prepend(paragraph("warning", `A part of this report could not be drawn: ${fault}`));
    console.error(fault);
  }
}

async function showReport() {
  /** @type {Contents} */
  const contents = JSON.parse(document.getElementById("report")?.textContent ?? "");
  const names = contents.studies.map((study) => study.name);
  if (names.length === 1) document.title = `${names[0]} – flowsweep`;
  document.body.append(
    element("h1", {}, "flowsweep report"),
    element(
      "nav",
      {},
      ...(names.length > 1 ? names.map((name) => element("a", { href: `#study-${name}` }, name)) : []),
    ),
    ...contents.omissions.map((text) => paragraph("warning", text)),
  );
  for (const excerpt of contents.studies) {
    isolated(() => {
      const { section, draws } = sectionOf(excerpt);
      document.body.append(section);
      draws.forEach(isolated);
    });
    // Lets the browser show the first study while it draws the rest.
    if (names.length > 1) await new Promise((resolve) => setTimeout(resolve));
  }
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
  document.body.dataset.ready = "true";
}

showReport();

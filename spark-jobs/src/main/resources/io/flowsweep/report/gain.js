// The gain over processor sharing is over its formula, which holds for Poisson arrivals and independent sizes.

const OVER_FORMULA = ["gain_over_ps", "gain_over_ps_ci"];

/** @param {unknown} tree @param {string[]} keys @returns {unknown} */
function foundIn(tree, ...keys) {
  return keys.reduce(
    (node, key) =>
      node !== null && typeof node === "object" ? Object.entries(node).find(([name]) => name === key)?.[1] : undefined,
    tree,
  );
}

/** Returns what a scenario writes under some keys, or else what the study does. @param {Excerpt} excerpt @param {PartExcerpt} part @param {string[]} keys */
function writtenFor({ study }, { outline }, ...keys) {
  const own = foundIn(study, "scenarios", outline.label, ...keys);
  return own === undefined ? foundIn(study, ...keys) : own;
}

/** @param {Excerpt} excerpt @param {PartExcerpt} part @param {Cell[]} row */
function formulaApplies(excerpt, part, row) {
  /** @param {string} name */
  const cell = (name) => row[part.columns.indexOf(name)] ?? undefined;
  /** An axis holds a mapping as JSON, or as its label. @param {string} name */
  const parameter = (name) => {
    const value = cell(name);
    if (typeof value !== "string") return value ?? writtenFor(excerpt, part, "params", name);
    return writtenFor(excerpt, part, "sweep", name, "named", value) ?? mappingIn(value);
  };
  const arrivals = parameter("arrivals");
  const type = cell("arrivals_type") ?? (typeof arrivals === "string" ? arrivals : foundIn(arrivals, "type"));
  return (type ?? "poisson") === "poisson" && !Number.parseFloat(String(parameter("size_correlation")));
}

/** Returns the mapping or list that a cell holds as JSON; any other text as it is. @param {string} text @returns {unknown} */
export function mappingIn(text) {
  try {
    return /^(\{"|\[[[{])/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/**
 * Strikes the gain from the rows to whose traffic the formula does not apply, and returns whether there were any.
 * A replay is compared with a replay, so its gain stands.
 * @param {Excerpt} excerpt @param {PartExcerpt} part
 */
export function strikeFalseGains(excerpt, part) {
  const places = OVER_FORMULA.map((name) => part.columns.indexOf(name)).filter((place) => place >= 0);
  const struck = part.rows.filter((row) => (row[places[0]] ?? null) !== null && !formulaApplies(excerpt, part, row));
  for (const row of struck) for (const place of places) row[place] = null;
  if (struck.length > 0 && part.rows.every((row) => row[places[0]] === null)) {
    part.rows = part.rows.map((row) => row.filter((_, place) => !places.includes(place)));
    part.columns = part.columns.filter((name) => !OVER_FORMULA.includes(name));
  }
  return struck.length > 0;
}

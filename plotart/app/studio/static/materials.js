// The pens, paper and page. They are on the artist's desk, and stay when the artwork changes.

import { isArtwork, pageOf, setPage } from "./steps.js";

const SETTINGS = ["pens", "pen-width", "paper", "palette"]; // which every artwork has

// The pen set that an artwork names, as in mine or mine:3.
const setOf = (artwork) => String(artwork?.pens).split(":")[0].trim();

/**
 * A drawing with no artwork, such as an SVG, has no say about the pens.
 * @param {Pick<Design, "recipe" | "colors">} design
 * @returns {Materials}
 */
export function materialsOf({ recipe, colors = {} }) {
  const artwork = recipe.steps.findLast(isArtwork);
  const settings = artwork && Object.fromEntries(Object.entries(artwork).filter(([key]) => SETTINGS.includes(key)));
  const penSet = recipe.pen_config?.[setOf(artwork)];
  return structuredClone({ page: pageOf(recipe), ...(artwork && { pens: { settings, colors, penSet } }) });
}

/**
 * @param {Design} original
 * @param {Materials} materials
 */
export function withMaterials(original, { page, pens }) {
  const drawing = structuredClone(original);
  const artwork = drawing.recipe.steps.findLast(isArtwork);
  if (page !== undefined) setPage(drawing.recipe, page);
  if (artwork && pens) {
    for (const key of SETTINGS) delete artwork[key];
    Object.assign(artwork, pens.settings);
    if (pens.penSet) drawing.recipe.pen_config = { ...drawing.recipe.pen_config, [setOf(artwork)]: pens.penSet };
    drawing.colors = pens.colors;
  }
  return drawing;
}

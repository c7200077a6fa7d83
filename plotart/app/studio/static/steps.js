// The parts that a recipe's steps play.

import { menu } from "./server.js";

const READERS = ["readart", "trace"];

/** @param {Step} step */
export const isArtwork = ({ command }) => command === "sketch" || Object.hasOwn(menu.artworks, command);

/**
 * The step that makes the picture: the last artwork, or else the first that reads a file.
 * @param {Recipe} recipe
 */
export function mainStep({ steps }) {
  return steps.findLast(isArtwork) ?? steps.find((step) => READERS.includes(step.command));
}

/** @param {Step | undefined} step */
export const settingsOf = (step) => menu.commands[step?.command]?.settings ?? [];

export const hasSetting = (step, key) => settingsOf(step).some((setting) => setting.key === key);

/** @param {Recipe} recipe */
export function pageOf({ steps: [first] }) {
  return first.command === "pagesize" ? first : null;
}

// With no `page`, the artwork chooses.
export function setPage(recipe, page) {
  recipe.steps.splice(0, pageOf(recipe) ? 1 : 0, ...(page ? [page] : []));
}

/**
 * The steps that draw the outline for the artwork's `inside`, and that delete it afterwards.
 * @param {Recipe} recipe
 */
export function outlineSteps(recipe) {
  const inside = mainStep(recipe)?.inside;
  const isOutline = (layer) => inside !== undefined && String(layer) === String(inside);
  const at = recipe.steps.indexOf(mainStep(recipe));
  return {
    drawing: recipe.steps.slice(0, at).filter((step) => isOutline(step.layer)),
    deleting: recipe.steps.slice(at).filter((step) => step.command === "ldelete" && isOutline(step.layers)),
  };
}

/**
 * Put a step at the end, but before any of the commands that should stay last.
 * @param {Recipe} recipe
 */
export function addStep({ steps }, step, later = ["route"]) {
  steps.splice(steps.findLastIndex((one) => !later.includes(one.command)) + 1, 0, step);
}

// The bare paper round a step's drawing.
export const marginOf = (step) => step?.margin ?? settingsOf(step).find(({ key }) => key === "margin")?.default;

/**
 * The outline and the frames that lie on the main step's margin.
 * @param {Recipe} recipe
 */
export function onTheMargin(recipe) {
  const outlines = outlineSteps(recipe).drawing.filter((step) => hasSetting(step, "margin"));
  const steps = recipe.steps.filter((step) => step.command === "border" || outlines.includes(step));
  return steps.filter((step) => marginOf(step) === marginOf(mainStep(recipe)));
}

/**
 * For a drawing that is no longer that copy of an edition.
 * @param {Recipe} recipe
 */
export function dropCopyNumber({ steps }) {
  for (const step of steps) if (step.command === "sign" && /^\d+\/\d+$/.test(step.copy)) delete step.copy;
}

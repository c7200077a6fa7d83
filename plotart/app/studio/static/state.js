// What the artist has chosen. It lives in the browser's storage, so it survives a reload.
// Every release reads what the earlier ones stored: add fields, and change none.

import { menu } from "./server.js";
import { dropCopyNumber } from "./steps.js";

const KEY = "plotart-studio-1";
const CHANGE_PENS = [
  ...Object.keys(menu.artworks), "sketch", "readart", "trace", "read", "end", "analog", "penmap",
  "color", "pens", "name", "lmove", "lcopy", "lswap", "splitdist",
]; // the steps after which a layer's number or colour may be another
const listeners = [];

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

export const isFirstVisit = !stored().recipe;

/** @type {State} */
export const state = {
  name: "fit",
  entry: undefined, // its name in the menu, which for the artist's own is a file's
  recipe: structuredClone(menu.artworks.fit),
  colors: {}, // by layer number
  stars: [],
  kept: {}, // each entry's drawing, as it was left
  pictures: {}, // each upload's drawing, as it first opened
  materials: {}, // the pens and page that go from artwork to artwork
  started: null, // which run of the server this page last saw
  base: null, // the recipe on the command line, as its file last had it
  ...stored(),
};
state.entry ??= state.name;

// Stars are read afresh and written back at once, so that two tabs never lose each other's.
export function save(changeStars = (stars) => stars) {
  state.stars = changeStars(stored().stars ?? state.stars);
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
    return true;
  } catch {
    return false;
  }
}

export function onChange(listener) {
  listeners.push(listener);
}

// Call this after altering the state. `rebuild` says that the steps are new ones. Changes that
// follow each other with the same `gesture`, as in dragging a slider, are undone together.
export function changed(how = {}) {
  for (const listener of listeners) listener(how);
  save();
}

/** @param {Design} design */
export function open({ name, entry = name, recipe, colors = {} }) {
  const seed = recipe.seed ?? state.recipe.seed;
  Object.assign(state, structuredClone({ name, entry, recipe: { ...recipe, seed }, colors }));
  changed({ rebuild: true });
}

/** @returns {Design} */
export function snapshot(seed = state.recipe.seed) {
  const { name, entry, recipe, colors } = state;
  const design = structuredClone({ name, entry, recipe: { ...recipe, seed }, colors });
  if (seed !== recipe.seed) dropCopyNumber(design.recipe);
  return design;
}

/**
 * What the server is sent, to draw a design.
 * @param {Design} design
 */
export function requestFor({ name, recipe, colors = {} }) {
  const steps = recipe.steps.toSpliced(placeForColors(recipe), 0, ...colorSteps(colors));
  return structuredClone({ name, recipe: { ...recipe, steps } });
}

export const request = () => requestFor(state);

// The number that the page shows for a step of the request.
export function shownNumber(step) {
  const place = placeForColors(state.recipe);
  return step > place ? Math.max(step - colorSteps(state.colors).length, place) : step;
}

// A recoloured pen becomes two steps: its colour, and a name that lets the colour speak.
function colorSteps(colors) {
  const steps = ([layer, color]) => [{ command: "color", color, layer }, { command: "name", name: layer, layer }];
  return Object.entries(colors).flatMap(steps);
}

// Before the routing, since which tracks it may hide depends on the colours.
function placeForColors({ steps }) {
  const commands = steps.map((step) => step.command);
  const route = commands.indexOf("route", commands.findLastIndex((one) => CHANGE_PENS.includes(one)) + 1);
  return route < 0 ? commands.length : route;
}

// Whether two values are equal, whatever the order of their keys.
export function same(a, b) {
  const sorted = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}

export function sameDrawing(a, b) {
  return same(...[a, b].map(({ recipe, colors }) => [{ pen_config: {}, ...recipe }, colors]));
}

export const isStarred = (design) => state.stars.some((star) => sameDrawing(star, design));

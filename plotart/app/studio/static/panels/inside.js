// Drawing inside a shape or a word. The artwork gets a step before it that draws the outline on a
// spare layer, and one after it that deletes that layer.

import { $, make } from "../dom.js";
import { changed, state } from "../state.js";
import { marginOf, outlineSteps, settingsOf } from "../steps.js";
import { controlsFor } from "./controls.js";
import { statePage } from "./page.js";

const SPARE_LAYER = 999; // no box of pens reaches it
const [PAGE, WORD, OTHER] = ["the whole page", "a word", "the recipe's own shape"];
const WORD_KEYS = ["text", "font", "thickness"];
/** @type {Step} */
let lastWord = { command: "letter", text: "SEA", fit: true, draw: "outlines", thickness: 0.22, "letter-spacing": 0.04 };

/** @param {Step} artwork */
export function insideChooser(artwork) {
  const outlines = outlineSteps(state.recipe).drawing;
  const outline = outlines.length === 1 ? outlines[0] : null; // several make a shape that is not in the menu
  const shapes = settingsOf({ command: "border" }).find(({ key }) => key === "shape");
  const present = { border: outline?.shape ?? shapes.default, letter: WORD }[outline?.command] ?? ("inside" in artwork ? OTHER : PAGE);
  const choices = new Set([PAGE, WORD, ...shapes.words.filter((word) => word !== shapes.default), present]);
  const onchange = () => drawInside(artwork, $("inside").value);
  const menu = make("select", { id: "inside", class: "value", onchange }, ...[...choices].map((one) => make("option", {}, one)));
  menu.value = present;
  const row = make("div", { class: `control ${present === PAGE ? "" : "set"}` }, make("label", { for: "inside" }, "inside"), menu);
  if (present !== WORD) return row;
  return make("div", {}, row, controlsFor(outline, settingsOf(outline).filter(({ key }) => WORD_KEYS.includes(key))));
}

export function removeOutline(artwork) {
  const steps = Object.values(outlineSteps(state.recipe)).flat();
  state.recipe.steps = state.recipe.steps.filter((step) => !steps.includes(step));
  delete artwork.inside;
  delete artwork["inside-width"];
}

function drawInside(artwork, choice) {
  const { recipe } = state;
  const [old] = outlineSteps(recipe).drawing;
  const frames = recipe.steps.filter(({ command, shape }) => command === "border" && shape === old?.shape);
  if (old?.command === "letter") lastWord = old;
  removeOutline(artwork);
  // A frame that followed the old shape follows the new one.
  for (const frame of frames) {
    if ([PAGE, WORD].includes(choice)) delete frame.shape;
    else frame.shape = choice;
  }
  if (choice !== PAGE) {
    statePage(); // the outline comes first, so it cannot wait for the artwork to choose a page
    const outline = choice === WORD ? lastWord : { command: "border", shape: choice };
    const margin = marginOf(old) ?? marginOf(artwork);
    const steps = [{ ...outline, margin, layer: SPARE_LAYER }, artwork, { command: "ldelete", layers: SPARE_LAYER }];
    recipe.steps.splice(recipe.steps.indexOf(artwork), 1, ...steps);
    artwork.inside = SPARE_LAYER;
  }
  changed({ rebuild: true });
}

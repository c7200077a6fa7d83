// The Finish tab: the recipe's other steps, which can be added, put in order and removed.

import { $, make } from "../dom.js";
import { view } from "../modes.js";
import { menu } from "../server.js";
import { changed, state } from "../state.js";
import { addStep, isArtwork, mainStep, marginOf, outlineSteps, pageOf, settingsOf } from "../steps.js";
import { allControlsFor } from "./controls.js";
import { reveal } from "./tabs.js";

// What can be added, as it first comes. A new step goes before any of those that follow it here.
const FINISHES = {
  hatch: { title: "Hatching" },
  suture: { title: "Sutures" },
  occlude: { title: "Hidden lines" },
  letter: { title: "Words", options: caption },
  border: { title: "Frame", options: frame },
  analog: { title: "By hand" },
  sign: { title: "Signature", options: signature },
};
const CAPTION = { size: 1 / 18, margin: 1 / 9, halo: 1 / 80 }; // of the page's shorter side
const OFFERED = ["letter", "sign", "border", "analog", "hatch", "occlude", "suture"];
const titleOf = ({ command }) => FINISHES[command]?.title ?? (command === "route" ? "Routing" : command);
const hintFor = (step) => String(step.text ?? (titleOf(step) === step.command ? "" : step.command));
/** @type {Step | null} */
let opened = null; // one step is open at a time

// Those that have no other place on the page.
function listed() {
  const { recipe } = state;
  const placed = [pageOf(recipe), mainStep(recipe), ...Object.values(outlineSteps(recipe)).flat()];
  return recipe.steps.filter((step) => !placed.includes(step));
}

export function buildFinishPanel() {
  const steps = listed();
  const count = steps.filter(({ command }) => command in FINISHES).length;
  $("finish-count").textContent = count ? String(count) : "";
  $("steps").replaceChildren(...steps.map(panelFor));
}

/** @param {Step} step */
function panelFor(step) {
  const { command, ...options } = step;
  const number = state.recipe.steps.indexOf(step) + 1;
  const about = menu.commands[command]?.about ?? Object.entries(options).map((pair) => pair.join(" ")).join(", ");
  const summary = make("summary", {}, titleOf(step), make("span", {}, hintFor(step)));
  if (command !== "route" && !isArtwork(step)) summary.append(...buttonsFor(step, number));
  const panel = make("details", { "data-step": number, name: "step" }, summary, make("p", {}, about), ...allControlsFor(step, settingsOf(step)));
  panel.open = step === opened;
  panel.ontoggle = () => {
    summary.querySelector("span").textContent = hintFor(step);
    if (panel.isConnected && panel.open) opened = step;
    else if (panel.isConnected && opened === step) opened = null;
  };
  return panel;
}

function buttonsFor(step, number) {
  const button = (name, sign, action) => {
    const label = `${name} ${step.command}`;
    const made = make("button", { id: `${name.toLowerCase()}-${number}`, class: "quiet", "aria-label": label, title: name }, sign);
    made.disabled = !action;
    made.onclick = (click) => {
      click.preventDefault();
      const next = action();
      changed({ rebuild: true });
      const moved = $(`${name.toLowerCase()}-${next}`);
      (moved?.disabled ? moved.parentElement : (moved ?? $("finish-tab"))).focus();
    };
    return made;
  };
  const remove = () => void state.recipe.steps.splice(number - 1, 1);
  return [button("Earlier", "↑", mover(step, -1)), button("Later", "↓", mover(step, 1)), button("Remove", "×", remove)];
}

// What changes a step's place with its neighbour's, and returns its new number; if it may move.
function mover(step, way) {
  const { steps } = state.recipe;
  const at = steps.indexOf(step);
  const other = steps[at + way];
  if (!listed().includes(other) || other.command === "route") return null;
  return () => {
    [steps[at], steps[at + way]] = [other, step];
    return at + way + 1;
  };
}

function add(command) {
  const order = Object.keys(FINISHES);
  const step = (opened = { command, ...FINISHES[command].options?.() });
  addStep(state.recipe, step, [...order.slice(order.indexOf(command) + 1), "route"]);
  changed({ rebuild: true });
  const panel = document.querySelector(`[data-step="${state.recipe.steps.indexOf(step) + 1}"]`);
  reveal(panel);
  panel.querySelector("summary").focus();
}

function caption() {
  const side = Math.min(...(view.drawing?.sheet.slice(2) ?? menu.pages.a4));
  const lengths = Object.entries(CAPTION).map(([key, share]) => [key, `${(share * side).toPrecision(2)}mm`]);
  return { text: "Untitled", font: "timesi", at: "bottom", ...Object.fromEntries(lengths) };
}

// It follows the shape that the drawing is inside, or else the drawing's margin.
function frame() {
  const [outline] = outlineSteps(state.recipe).drawing;
  const shape = outline?.command === "border" && outline.shape;
  const margin = marginOf(shape ? outline : mainStep(state.recipe));
  return { lines: "double", gap: "3mm", ...(shape && { shape }), ...(margin && { margin }) };
}

// A picture from a file has no seed to sign with.
function signature() {
  return state.recipe.steps.some(isArtwork) ? {} : { text: state.name };
}

$("finishes").append(
  ...OFFERED.map((name) => make("button", { id: `add-${name}`, title: menu.commands[name].about, onclick: () => add(name) }, `+ ${FINISHES[name].title}`)),
);

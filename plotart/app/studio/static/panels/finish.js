// The Finish tab: the recipe's other steps, which can be added, put in order and removed.

import { $, make } from "../dom.js";
import { menu } from "../server.js";
import { changed, state } from "../state.js";
import { addStep, isArtwork, mainStep, outlineSteps, pageOf, settingsOf } from "../steps.js";
import { allControlsFor } from "./controls.js";
import { reveal } from "./tabs.js";

// What can be added, as it first comes. A new step goes before any of those that follow it here.
const FINISHES = {
  hatch: { title: "Hatching" },
  suture: { title: "Sutures" },
  occlude: { title: "Hidden lines" },
  letter: { title: "Words", options: { text: "Untitled", font: "timesi", size: "12mm", at: "bottom", margin: "24mm", halo: "2.5mm" } },
  border: { title: "Frame", options: { lines: "double", gap: "3mm" } },
  analog: { title: "By hand" },
  sign: { title: "Signature" },
};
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
      ($(`${name.toLowerCase()}-${next}`) ?? $("finish-tab")).focus();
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
  const step = (opened = { command, ...FINISHES[command].options, ...(command === "border" && roundTheDrawing()) });
  addStep(state.recipe, step, [...order.slice(order.indexOf(command) + 1), "route"]);
  changed({ rebuild: true });
  const panel = document.querySelector(`[data-step="${state.recipe.steps.indexOf(step) + 1}"]`);
  reveal(panel);
  panel.querySelector("summary").focus();
}

// A frame follows the shape that the drawing is inside, or else the drawing's margin.
function roundTheDrawing() {
  const [outline] = outlineSteps(state.recipe).drawing;
  const { shape, margin } = outline?.command === "border" ? outline : { shape: null, margin: mainStep(state.recipe)?.margin };
  return { ...(shape && { shape }), ...(margin && { margin }) };
}

$("finishes").append(
  ...OFFERED.map((name) => make("button", { id: `add-${name}`, title: menu.commands[name].about, onclick: () => add(name) }, `+ ${FINISHES[name].title}`)),
);

// A panel for each step, with a control for each of its settings.

import { Control } from "./control.js";
import { $, make } from "./dom.js";
import { OTHER_WAY, switched } from "./tracing.js";
import { menu } from "./server.js";
import { isInMenu, reset } from "./sources.js";
import { changed, isArtwork, shownNumber, state } from "./state.js";

let controls = [];

export function buildSteps() {
  controls = [];
  const { steps, pen_config: ownSets = {} } = state.recipe;
  const artwork = steps.findLast(isArtwork);
  const main = artwork ?? steps.find((step) => ["readart", "trace"].includes(step.command));
  const panels = steps.map((step, index) => {
    if (step.command === "pagesize" && index === 0) return "";
    const { command, ...options } = step;
    const unknown = command === "sketch" ? "" : JSON.stringify(options);
    const { about = unknown, settings = [] } = menu.commands[command] ?? {};
    const summary = make("summary", {}, command === "sketch" ? step.file : command);
    if (step === main && isInMenu()) summary.append(make("button", { class: "quiet", onclick: reset }, "Reset"));
    if (step === main && command in OTHER_WAY) summary.append(switcher(index));
    if (step !== main && !isArtwork(step) && command !== "route") summary.append(remover(index));
    const made = settings.map((setting) => new Control(step, index + 1, setting, step === artwork));
    controls.push(...made);
    const body = make("div", { class: "controls" }, ...made.map((control) => control.element));
    const panel = make("details", { "data-step": index + 1 }, summary, make("p", {}, about), body);
    panel.open = command !== "route";
    return panel;
  });
  $("steps").replaceChildren(...panels);
  const penSets = new Set([...Object.keys(ownSets), ...menu.penSets]);
  $("pen-sets").replaceChildren(...[...penSets].map((value) => make("option", { value })));
}

function switcher(index) {
  const { steps } = state.recipe;
  const { label, title } = OTHER_WAY[steps[index].command];
  const onclick = () => {
    steps[index] = switched(steps[index]);
    state.colors = {}; // the layers are other pens now
    delete state.recipe.chosen;
    changed({ rebuild: true });
    $("switch").focus();
  };
  return make("button", { id: "switch", class: "quiet", title, onclick }, label);
}

function remover(index) {
  const { steps } = state.recipe;
  const onclick = () => {
    steps.splice(index, 1);
    changed({ rebuild: true });
    $("stages").firstChild.focus();
  };
  return make("button", { class: "quiet", "aria-label": `Remove ${steps[index].command}`, onclick }, "Remove");
}

export function showTraits(traits) {
  for (const control of controls) control.show(traits);
}

// Returns whether some control took the message.
export function showRefusal({ step, key, message } = {}) {
  const blamed = controls.find((control) => control.number === shownNumber(step) && control.setting.key === key);
  for (const control of controls) control.blame(control === blamed ? message : "");
  return Boolean(blamed);
}

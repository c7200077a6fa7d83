// The Draw tab: the settings of the step that makes the picture.

import { $ } from "../dom.js";
import { menu } from "../server.js";
import { isInMenu, reset } from "../sources.js";
import { changed, state } from "../state.js";
import { hasSetting, isArtwork, mainStep, settingsOf } from "../steps.js";
import { controlsFor, groupsFor, looseTraits, showValues } from "./controls.js";
import { cropper } from "./cropper.js";
import { insideChooser, removeOutline } from "./inside.js";
import { OTHER_WAY, switched } from "./tracing.js";

export function buildDrawPanel() {
  const step = mainStep(state.recipe);
  // The pens have their own tab. The width of strokes matters only to a recipe that gives it.
  const isElsewhere = ({ group, key }) => group === "Pens" || key === "inside" || (key === "inside-width" && !(key in step));
  const settings = settingsOf(step).filter((setting) => !isElsewhere(setting));
  $("artwork").hidden = !step;
  if (!step) return;
  $("artwork-name").textContent = step.command === "sketch" ? step.file : step.command;
  $("artwork-about").textContent = menu.commands[step.command]?.about ?? "";
  $("reset").hidden = !isInMenu();
  $("switch").hidden = !(step.command in OTHER_WAY);
  Object.assign($("switch"), OTHER_WAY[step.command]?.button);
  $("artwork-settings").replaceChildren(
    step.command in OTHER_WAY ? cropper(step) : "",
    controlsFor(step, settings.filter(({ group }) => !group)),
    hasSetting(step, "inside") ? insideChooser(step) : "",
    ...groupsFor(step, settings),
  );
}

function toPin() {
  const step = mainStep(state.recipe);
  const idle = step?.image ? menu.commands[step.command].idleWithImage : [];
  return looseTraits().filter(({ setting }) => !idle.includes(setting.key));
}

function pinned() {
  const step = mainStep(state.recipe);
  return settingsOf(step).filter(({ key, trait }) => trait && key in step && isArtwork(step));
}

// Call this when the traits or the pins may have changed.
export function showPinAll() {
  $("pin-all").textContent = toPin().length ? "Pin all" : "Unpin all";
  $("pin-all").hidden = !toPin().length && !pinned().length;
}

$("pin-all").onclick = () => {
  const [step, loose] = [mainStep(state.recipe), toPin()];
  for (const { setting, chosen } of loose) step[setting.key] = chosen;
  if (!loose.length) for (const { key } of pinned()) delete step[key];
  showValues();
  changed();
};
$("reset").onclick = () => reset();
$("switch").onclick = () => {
  const step = mainStep(state.recipe);
  removeOutline(step); // a tracing cannot have one
  const { steps } = state.recipe;
  steps[steps.indexOf(step)] = switched(step);
  state.colors = {}; // the layers are other pens now
  delete state.recipe.chosen;
  changed({ rebuild: true });
};

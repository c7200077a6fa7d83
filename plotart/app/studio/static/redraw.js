// From a change to a new drawing. The picture comes first; routing waits until the artist rests.
// The body's `data-state` goes through drawing, routing and ready, or else to refused.

import { buildSteps, showRefusal, showTraits } from "./controls.js";
import { complain, notify, sleep } from "./dom.js";
import { stopGallery } from "./gallery.js";
import * as film from "./life/film.js";
import { mode, show, view } from "./modes.js";
import { blamePage, showPage } from "./page.js";
import { showPens } from "./pens.js";
import * as playback from "./playback.js";
import { ask, askDrawing, drop, menu } from "./server.js";
import { isInMenu, openSomethingElse } from "./sources.js";
import { changed, onChange, request, same, snapshot, state } from "./state.js";

const REST = 400; // ms without a change, before routing begins
const SLOW = 700; // ms of drawing, before the page says so
const STUCK = 8000; // and before it suspects a sketch's loop
let turn = 0;
let isSketchKnown = false;
let remark = ""; // to show with the next picture
export let drawn = null; // what the picture on the page was made from
export let pictured = null; // resolves once the latest change's picture is there

export function forgetSketch() {
  isSketchKnown = false;
}

onChange(async ({ rebuild }) => {
  const mine = ++turn;
  const isCurrent = () => mine === turn;
  document.body.dataset.state = "drawing";
  drop("plan");
  stopGallery();
  if (rebuild) buildSteps();
  showPage();
  try {
    await (pictured = showPicture(isCurrent));
    if (isCurrent()) await showPlan(isCurrent);
  } catch (error) {
    if (isCurrent()) refuse(error);
  }
});

async function showPicture(isCurrent) {
  const sketch = state.recipe.steps.find((step) => step.command === "sketch");
  const waits = [setTimeout(() => isCurrent() && notify("Drawing…"), SLOW)];
  const stuck = "Still drawing. If the sketch is stuck in a loop, mend it and save.";
  if (sketch) waits.push(setTimeout(() => isCurrent() && notify(stuck), STUCK));
  try {
    if (sketch && !isSketchKnown) await learnSettings(sketch);
    const made = snapshot();
    const picture = isCurrent() && (await askDrawing("picture", request(), "picture"));
    if (!picture || !isCurrent()) return;
    notify(remark, 8);
    remark = "";
    drawn = made;
    blame();
    showTraits(picture.traits);
    showPage(picture.sheet);
    showPens(picture);
    show(mode);
    playback.rewind();
    film.showMoment(picture.traits);
    view.colors = state.colors;
    await view.show(picture);
  } finally {
    waits.forEach(clearTimeout);
  }
}

async function showPlan(isCurrent) {
  document.body.dataset.state = "routing";
  await sleep(REST);
  if (isCurrent()) film.measure();
  const plan = isCurrent() && (await askDrawing("plan", request(), "plan"));
  if (!plan || !isCurrent()) return;
  showPens(plan);
  await view.show(plan, true);
  if (isCurrent()) document.body.dataset.state = "ready";
}

// A sketch has to be run for its settings. That shares the picture's purpose, so that either can
// take the place of the other if it never ends.
async function learnSettings(step) {
  const described = await ask("sketch", request(), "picture");
  if (!described) return;
  isSketchKnown = true;
  const isNew = !same(described, menu.commands.sketch);
  menu.commands.sketch = described;
  const keys = ["command", "file", "seed", ...described.settings.map((setting) => setting.key)];
  const strays = Object.keys(step).filter((key) => !keys.includes(key));
  if (!strays.length) return isNew && buildSteps();
  for (const key of strays) delete step[key];
  remark = `The sketch has no setting called ${strays.join(" or ")}, so that is left out.`;
  changed({ rebuild: true });
}

// Returns whether some control took the error.
function blame(error) {
  return [showRefusal(error), blamePage(error)].includes(true);
}

function refuse(error) {
  if (turn === 1 && (error.gone || !isInMenu())) {
    remark = `${state.entry} cannot be opened again: ${error.message}`;
    return openSomethingElse();
  }
  view.uncover();
  if (blame(error)) notify("");
  else complain(error);
  document.body.dataset.state = "refused";
}

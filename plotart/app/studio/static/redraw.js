// From a change to a new drawing. The picture comes first; routing waits until the artist rests.
// The body's `data-state` goes through drawing, routing and ready, or else to refused.

import { $, complain, notify, sleep } from "./dom.js";
import { stopCards } from "./galleries/cards.js";
import * as film from "./life/film.js";
import { mode, refresh, view } from "./modes.js";
import { showRefusal, showValues } from "./panels/controls.js";
import { showPinAll } from "./panels/draw.js";
import { blamePage, showPage } from "./panels/page.js";
import { buildPanels } from "./panels/panels.js";
import { showPenBox } from "./panels/pen-sets.js";
import { showPens } from "./panels/pens.js";
import * as playback from "./playback.js";
import { ask, askDrawing, drop, menu } from "./server.js";
import { isInMenu, openSomethingElse } from "./sources.js";
import { changed, onChange, request, same, snapshot, state } from "./state.js";
import { waitForPicture, waitForPlan } from "./waiting.js";

const REST = 400; // ms without a change, before routing begins
let turn = 0;
let isSketchKnown = false;
let remark = ""; // to show with the next picture
/** @type {Design | null} */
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
  $("total").textContent = "…";
  if (mode === "like" || mode === "seeds") stopCards();
  if (rebuild) buildPanels();
  showPage();
  try {
    await (pictured = showPicture(isCurrent));
    if (isCurrent()) await showPlan(isCurrent);
  } catch (error) {
    if (isCurrent()) refuse(error);
  }
});

async function askPicture(isCurrent) {
  const sketch = state.recipe.steps.find((step) => step.command === "sketch");
  if (sketch && !isSketchKnown) await learnSettings(sketch);
  return isCurrent() && askDrawing("picture", request(), "picture");
}

async function showPicture(isCurrent) {
  const made = snapshot();
  const picture = await waitForPicture(askPicture(isCurrent), isCurrent);
  if (!picture || !isCurrent()) return;
  notify(remark, 8);
  remark = "";
  if (made.entry !== drawn?.entry) view.hidden.clear();
  drawn = made;
  blame();
  showValues(picture.traits);
  showPinAll();
  showPage(picture.sheet);
  showPens(picture);
  showPenBox(picture);
  refresh();
  playback.rewind();
  film.showMoment(picture.traits);
  view.colors = state.colors;
  await view.show(picture);
}

async function showPlan(isCurrent) {
  document.body.dataset.state = "routing";
  await sleep(REST);
  if (isCurrent()) film.measure();
  const plan = isCurrent() && (await waitForPlan(askDrawing("plan", request(), "plan"), isCurrent));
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
  if (!strays.length) return isNew && buildPanels();
  for (const key of strays) delete step[key];
  remark = `The sketch has no setting called ${strays.join(" or ")}, so that is left out.`;
  changed({ rebuild: true });
}

// Show an error beside its control, or with none, clear them.
function blame(error) {
  showRefusal(error);
  blamePage(error);
}

function refuse(error) {
  if (turn === 1 && (error.gone || !isInMenu())) {
    remark = `${state.entry} cannot be opened again: ${error.message}`;
    return openSomethingElse();
  }
  view.uncover();
  error.message = error.message.replace(/^--inside \d+: it/, "The shape to draw inside");
  blame(error);
  complain(error);
  $("total").textContent = "";
  document.body.dataset.state = "refused";
}

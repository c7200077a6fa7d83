// Playing and scrubbing the run of `life`. The moment that the artist stops on becomes `steps`.

import { $, complain, nextFrame } from "../dom.js";
import { mode, view } from "../modes.js";
import { rewind } from "../playback.js";
import { changed, onChange, request, same, state } from "../state.js";
import { Reels } from "./reels.js";
import { followSeed, ring } from "./sound.js";

const BEAT = 1000 / 12; // ms for one step, in which its frame dissolves into the next
const BLOCKS = ["begin", "grid", "repeat"]; // in which a step runs many times
let reels = null; // null unless the recipe has a run to play
let playing = null;
let scrubbing = false;

const lifeIn = ({ steps }) => steps.find((step) => step.command === "life");
const shownStep = () => Number($("step").value);

onChange(() => {
  stop();
  const asked = request();
  const life = lifeIn(asked.recipe);
  const chosen = Number(life?.steps) || 0;
  delete life?.steps;
  const hasRun = life && !asked.recipe.steps.some((step) => BLOCKS.includes(step.command));
  if (!hasRun || !same(asked, reels?.asked)) {
    reels?.close();
    reels = hasRun ? new Reels(asked) : null;
  }
  reels?.include(chosen);
  followSeed(reels && state.recipe.seed);
  showTimeline();
});

function showTimeline() {
  const showsLife = Boolean(reels) && $("timeline").value === "life";
  $("timeline").hidden = $("sound").hidden = !reels;
  $("life-timeline").hidden = !showsLife;
  $("pens-timeline").hidden = showsLife;
}

function showStep(step) {
  $("step").max = String(Math.max(Number($("step").max), step));
  $("step").value = step;
  $("step-shown").textContent = `step ${step}`;
}

// For a new picture.
export function showMoment(traits) {
  if (reels && !playing && !$("step").matches(":active")) showStep(Number(traits.steps ?? shownStep()));
}

// Fit the slider to the run. If that cannot be had, Play will say why.
export async function measure() {
  const mine = reels;
  const outline = await mine?.outline().catch(() => null);
  if (outline && mine === reels) $("step").max = String(Math.max(outline.last, shownStep()));
}

function stop() {
  playing = null;
  reels?.rest();
  $("live").textContent = "Play";
}

function keep() {
  lifeIn(state.recipe).steps = shownStep();
  changed({ gesture: "step" });
}

// Stop on the present moment. Returns whether it was playing.
export function hold() {
  const wasPlaying = Boolean(playing);
  if (wasPlaying) keep();
  return wasPlaying;
}

export async function toggle() {
  if (hold() || !view.drawing) return;
  const mine = (playing = {});
  $("live").textContent = "Stop";
  $("total").textContent = ""; // it is the time of one moment only
  try {
    // From the start, unless the artist has chosen a moment to go on from.
    const first = "steps" in lifeIn(state.recipe) ? shownStep() : 1;
    await play(first, () => playing === mine && mode === "drawing");
    if (playing === mine) changed(); // the artist looked away, and chose no moment
  } catch (error) {
    stop();
    view.uncover();
    throw error;
  }
}

// The run goes round and round. Each frame is drawn while the one before it comes into view.
async function play(step, isWanted) {
  const run = reels;
  const outline = await run.outline();
  if (!outline || !isWanted()) return;
  $("step").max = outline.last;
  step = step < outline.last ? step : 1;
  let [leaving, coming] = [null, run.frame(step, outline.last)];
  let due = performance.now();
  while (true) {
    const frame = await coming;
    if (!frame || !isWanted()) return;
    showStep(step);
    for (const sending of outline.sendings) if (sending.step === step) ring(sending);
    step = frame.next <= outline.last ? frame.next : 1;
    coming = run.frame(step, outline.last);
    coming.catch(() => {}); // it is heard when it is awaited
    const began = Math.max(due, performance.now() - BEAT / 2); // a long wait is not made up for
    due = began + BEAT;
    await dissolve(leaving, frame.picture, began, isWanted);
    leaving = frame.picture;
  }
}

async function dissolve(from, to, began, isWanted) {
  for (let now = await nextFrame(); isWanted(); now = await nextFrame()) {
    const share = Math.min(Math.max((now - began) / BEAT, 0), 1);
    view.cover((context) => {
      if (from && share < 1) {
        from.showOn(context);
        context.globalAlpha = share;
      }
      to.showOn(context);
    });
    if (share === 1) return;
  }
}

// One frame at a time, always that of where the slider is now.
async function scrub() {
  stop();
  $("total").textContent = "";
  showStep(shownStep());
  if (scrubbing || !view.drawing) return;
  scrubbing = true;
  try {
    for (let step = null; step !== shownStep(); ) {
      const frame = await reels?.glimpse((step = shownStep()));
      // Once the slider is let go, the drawing itself is on its way.
      if (frame && $("step").matches(":active")) view.cover((context) => frame.picture.showOn(context));
    }
  } finally {
    scrubbing = false;
  }
}

$("step").oninput = () => scrub().catch(complain);
$("step").onchange = $("step").onpointerup = keep;
$("timeline").onchange = () => {
  hold();
  rewind();
  view.repaint();
  showTimeline();
};

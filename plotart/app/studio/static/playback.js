// Playing the plot back in order.

import { $, nextFrame } from "./dom.js";
import { view } from "./modes.js";

const SECONDS = 20;
let playing = null;

function stop() {
  playing = null;
  $("play").textContent = "Play";
}

// Back to the whole drawing.
export function rewind() {
  stop();
  $("moment").valueAsNumber = 1;
  view.reach = null;
}

// `moment` is the share of all points that show.
function showMoment(moment) {
  if (moment === 1) {
    rewind();
    return view.repaint();
  }
  const sizes = view.drawing.layers.map((layer) => layer.size);
  let left = Math.round(moment * sizes.reduce((sum, size) => sum + size, 0));
  return view.advance(sizes.map((size) => Math.max(Math.min((left -= size) + size, size), 0)));
}

export async function toggle() {
  if (playing || !view.drawing) return stop();
  const mine = (playing = {});
  $("play").textContent = "Pause";
  let moment = $("moment").valueAsNumber % 1;
  let then = performance.now();
  while (playing === mine) {
    $("moment").valueAsNumber = moment;
    await showMoment(moment);
    await nextFrame();
    moment = Math.min(moment + (performance.now() - then) / 1000 / SECONDS, 1);
    then = performance.now();
  }
}

$("moment").oninput = () => {
  stop();
  if (view.drawing) showMoment($("moment").valueAsNumber);
};

// Playing the plot back in order.

import { $ } from "./dom.js";

const SECONDS = 20;
let playing = null;

export function stop() {
  playing = null;
  $("play").textContent = "Play";
}

export async function toggle(view) {
  if (playing) return stop();
  const mine = (playing = {});
  $("play").textContent = "Pause";
  let moment = view.moment < 1 ? view.moment : 0;
  let then = performance.now();
  while (playing === mine) {
    $("moment").value = moment;
    await view.advance(moment);
    if (moment === 1) {
      stop();
      return view.repaint();
    }
    await new Promise(requestAnimationFrame);
    moment = Math.min(moment + (performance.now() - then) / 1000 / SECONDS, 1);
    then = performance.now();
  }
}

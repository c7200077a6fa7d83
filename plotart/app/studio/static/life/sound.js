// The Sound button. Nothing sounds, and no audio is set up, until it is pressed.

import { press } from "../dom.js";
import { Soundtrack } from "./soundtrack.js";

const AHEAD = 5; // seconds of bass to have planned, since a hidden tab's timers run late
const SETTLE = 400; // ms that a seed must stay before its music starts
let context = null; // null while the sound is off
let [seed, soundtrack, starting] = [null, null, null];

export function toggleSound() {
  const old = context;
  context = old ? null : new AudioContext({ latencyHint: "playback" });
  press("sound", !old);
  restart(0).then(() => old?.close());
}

// With null, there is no run on the page, and the sound goes off.
export function followSeed(next) {
  if (next === seed) return;
  seed = next;
  if (context && seed === null) toggleSound();
  else if (context) restart(SETTLE);
}

export function ring(sending) {
  soundtrack?.ring(context.currentTime, sending);
}

// Resolves once what was playing has faded.
function restart(delay) {
  const faded = soundtrack?.fadeOut() ?? Promise.resolve();
  soundtrack = null;
  clearTimeout(starting);
  if (context) starting = setTimeout(start, delay);
  return faded;
}

function start() {
  const mine = (soundtrack = new Soundtrack(context, seed));
  const plan = () => {
    if (soundtrack !== mine) return;
    mine.planUntil(context.currentTime + AHEAD);
    setTimeout(plan, 1000);
  };
  plan();
}

// Saying what the page is waiting for, when that takes long.

import { notify } from "./dom.js";
import { ask } from "./server.js";
import { request, state } from "./state.js";

const SLOW = 700; // ms, before the page says anything
const STUCK = 8000; // and before it suspects a sketch's loop
const ONCE = "This happens once, and can take a minute.";

// Resolves as `work` does. `explain` gives the words to show meanwhile, and is told of a long wait.
async function explaining(work, isCurrent, explain) {
  let [isDone, hasSpoken] = [false, false];
  const speak = async (isLong) => {
    const uncompiled = await ask("uncompiled", request()).catch(() => []);
    const words = explain(uncompiled, isLong);
    if (isDone || !isCurrent() || !words) return;
    notify(words);
    hasSpoken = true;
  };
  const timers = [setTimeout(() => speak(false), SLOW), setTimeout(() => speak(true), STUCK)];
  try {
    return await work;
  } finally {
    isDone = true;
    timers.forEach(clearTimeout);
    if (hasSpoken && isCurrent()) notify("");
  }
}

export function waitForPicture(work, isCurrent) {
  return explaining(work, isCurrent, (uncompiled, isLong) => {
    const isSketch = state.recipe.steps.some(({ command }) => command === "sketch");
    const names = uncompiled.filter((command) => command !== "route").join(" and ");
    const loop = isSketch && isLong ? " If the sketch is stuck in a loop, mend it and save." : "";
    return (names ? `Compiling ${names} for this computer. ${ONCE}` : "Drawing…") + loop;
  });
}

export function waitForPlan(work, isCurrent) {
  const words = `Compiling the routing, for the plot time. ${ONCE}`;
  return explaining(work, isCurrent, (uncompiled) => uncompiled.includes("route") && words);
}

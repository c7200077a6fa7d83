// Joining the edits in a recipe's file with those made in the studio.

import { same } from "./state.js";

// `before` and `after` are the file's recipes. What the file has changed wins; all else of `mine` stays.
export function merged(before, after, mine) {
  const [old, saved, own] = [before, after, mine].map((recipe) => labelled(recipe.steps));
  const steps = [...saved]
    .filter(([label]) => own.has(label) || !old.has(label)) // not those removed in the studio
    .map(([label, step]) => [label, mergedTable(old.get(label), step, own.get(label))]);
  // A step that was added in the studio goes back after the one that it followed.
  let place = 0;
  for (const [label, step] of own) {
    if (!old.has(label) && !saved.has(label)) steps.splice(place, 0, [label, step]);
    place = steps.findIndex(([other]) => other === label) + 1 || place;
  }
  return structuredClone({
    seed: after.seed !== before.seed ? (after.seed ?? mine.seed) : mine.seed,
    chosen: after.chosen,
    steps: steps.map(([, step]) => step),
    pen_config: mergedTable(before.pen_config, after.pen_config, mine.pen_config),
  });
}

function mergedTable(before = {}, after = {}, mine = {}) {
  const keys = Object.keys({ ...after, ...mine });
  const entries = keys.map((key) => [key, same(before[key], after[key]) ? mine[key] : after[key]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

// Steps by labels like "hatch 2", for the second hatch.
function labelled(steps) {
  const counts = {};
  return new Map(steps.map((step) => [`${step.command} ${(counts[step.command] = (counts[step.command] ?? 0) + 1)}`, step]));
}

// The grid of seeds, and the starred drawings.

import { $, make, minutes } from "./dom.js";
import { thumbnail } from "./picture.js";
import { ask, askDrawing, drop } from "./server.js";
import { request, sameDrawing, snapshot, state } from "./state.js";

export const SEEDS = 12;
const MOST_KNOWN = 10 * SEEDS;
const known = new Map(); // by request: a seed's picture and seconds, so that going back is instant
let turn = 0;

export function forgetSeeds() {
  known.clear();
}

export function stopGallery() {
  turn++;
  drop("seed", "seconds");
}

export function showGallery(mode, choose) {
  stopGallery();
  $("gallery").hidden = mode !== "seeds" && mode !== "stars";
  $("gallery").replaceChildren();
  if (mode === "seeds") showSeeds(choose);
  if (mode !== "stars") return;
  $("gallery").append(...state.stars.map((star) => card(star, star.picture, choose)));
  if (!state.stars.length) $("gallery").append(make("p", {}, "Press S on a drawing to keep it here."));
}

function card(drawing, picture, choose) {
  const starred = state.stars.some((star) => sameDrawing(star, drawing));
  const label = make("span", {}, `${starred ? "★ " : ""}${drawing.name} ${drawing.recipe.seed}`);
  return make("button", { onclick: () => choose(drawing) }, make("img", { src: picture, alt: "" }), label);
}

// Minutes need routing, so they follow behind the pictures.
async function showSeeds(choose) {
  const mine = turn;
  let timing = Promise.resolve();
  for (let count = 0; count < SEEDS; count++) {
    const seed = Number(state.recipe.seed) + count;
    const [asked, made] = [request(seed), snapshot(seed)];
    const facts = factsOf(asked);
    const drawing = !facts.picture && (await askDrawing("picture", asked, "seed").catch((error) => error));
    if (mine !== turn) return;
    if (drawing instanceof Error) return $("gallery").append(make("p", {}, `Seed ${seed}: ${drawing.message}`));
    facts.picture ??= thumbnail(drawing);
    const time = make("span", { class: "minutes" }, "…");
    $("gallery").appendChild(card(made, facts.picture, choose)).append(time);
    timing = timing.then(async () => {
      if (mine === turn) facts.seconds ??= await ask("seconds", asked, "seconds").catch(() => null);
      time.textContent = facts.seconds ? minutes(facts.seconds) : "";
    });
  }
}

function factsOf(asked) {
  const key = JSON.stringify(asked);
  if (!known.has(key)) known.set(key, {});
  if (known.size > MOST_KNOWN) known.delete(known.keys().next().value);
  return known.get(key);
}

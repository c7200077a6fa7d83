// The grid of seeds, and the starred drawings.

import { $, make } from "./dom.js";
import { thumbnail } from "./ink.js";
import { askDrawing } from "./server.js";
import { request, sameDrawing, snapshot, state } from "./state.js";

export const SEEDS = 12;
let turn = 0;

function card(drawing, picture, choose) {
  const starred = state.stars.some((star) => sameDrawing(star, drawing));
  const label = `${starred ? "★ " : ""}${drawing.name} ${drawing.recipe.seed}`;
  return make("button", { onclick: () => choose(drawing) }, make("img", { src: picture, alt: "" }), label);
}

export async function showGallery(which, choose) {
  const mine = ++turn;
  const gallery = $("gallery");
  gallery.hidden = which === "drawing";
  gallery.replaceChildren();
  if (which === "stars") {
    gallery.append(...state.stars.map((star) => card(star, star.picture, choose)));
    if (!state.stars.length) gallery.append(make("p", {}, "Press S on a drawing to keep it here."));
  }
  for (let count = 0; which === "seeds" && count < SEEDS; count++) {
    const seed = Number(state.recipe.seed) + count;
    const drawing = await askDrawing("picture", request(seed), "grid").catch((error) => error);
    if (mine !== turn) return;
    if (drawing instanceof Error) return gallery.append(make("p", {}, drawing.message));
    if (drawing) gallery.append(card(snapshot(seed), thumbnail(drawing), choose));
  }
}

// What the stage shows: the drawing, a gallery or the plot.

import { $, complain, press } from "./dom.js";
import { stopCards } from "./galleries/cards.js";
import { showLike } from "./galleries/like.js";
import { showSeeds } from "./galleries/seeds.js";
import { showStars } from "./galleries/starred.js";
import { showStart } from "./galleries/start.js";
import { open } from "./state.js";
import { View } from "./view.js";

export const view = new View($("paper"));
export const plotView = Object.assign(new View($("sheet")), { isPlot: true });
export let mode = "drawing";

const GALLERIES = {
  start: () => showStart(backToDrawing),
  like: () => showLike(choose),
  seeds: () => showSeeds(choose),
  stars: async () => showStars(choose),
};

export const activeView = () => (mode === "plot" ? plotView : view);

export function show(which) {
  document.body.dataset.mode = mode = which;
  for (const one of ["drawing", "plot", ...Object.keys(GALLERIES)]) press(`show-${one}`, one === mode);
  stopCards();
  $("gallery").hidden = !(mode in GALLERIES);
  $("gallery").replaceChildren();
  $("gallery").scrollTo(0, 0);
  GALLERIES[mode]?.().catch(complain);
}

// For a new drawing, on which these galleries depend.
export function refresh() {
  if (mode === "like" || mode === "seeds") show(mode);
}

function backToDrawing() {
  show("drawing");
  $("paper").focus();
}

function choose(design) {
  backToDrawing();
  open(design);
}

// What the stage shows: the drawing, the seeds, the stars or the plot.

import { $, press } from "./dom.js";
import { showGallery } from "./gallery.js";
import { open } from "./state.js";
import { View } from "./view.js";

export const view = new View($("paper"));
export const plotView = Object.assign(new View($("sheet")), { isPlot: true });
export let mode = "drawing";

export const activeView = () => (mode === "plot" ? plotView : view);

export function show(which) {
  document.body.dataset.mode = mode = which;
  for (const one of ["drawing", "seeds", "stars", "plot"]) press(`show-${one}`, one === mode);
  showGallery(mode, choose);
}

function choose(drawing) {
  show("drawing");
  open(drawing);
  $("paper").focus();
}

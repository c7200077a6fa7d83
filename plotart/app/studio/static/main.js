// The studio's page. This file joins the buttons to the files that do the work.
//
//   state.js, history.js, stars.js    what the artist has chosen; undo; stars
//   steps.js, types.d.ts              the parts of a recipe; the shapes of all the data
//   sources.js, materials.js          what there is to draw; the pens and page that stay
//   uploads.js, watch.js, merge.js    the artist's own pictures; a saved sketch or recipe
//   panels/                           the Draw, Pens and Finish tabs
//   redraw.js, waiting.js, server.js  from a change to a new drawing
//   view.js, picture.js, ink.js       the canvas; ink over ink; strokes
//   modes.js, galleries/              what the stage shows
//   playback.js, life/                playing the plot back; life's run and its sound
//   plot.js, plot-panel.js            the plot; its words and buttons
//   plot-controls.js                  the pen's heights, the carriage and the page's place
//   downloads.js                      the drawing as files
//   keys.js, gestures.js, dom.js      the keyboard; the pointer; small helpers

import { $, complain, press } from "./dom.js";
import { copyCommand, downloadFiles, downloadRecipe } from "./downloads.js";
import { turnPage } from "./galleries/like.js";
import { SEEDS } from "./galleries/seeds.js";
import { redo, undo } from "./history.js";
import { listenToKeys } from "./keys.js";
import * as film from "./life/film.js";
import { toggleSound } from "./life/sound.js";
import { activeView, mode, show, view } from "./modes.js";
import * as playback from "./playback.js";
import * as plot from "./plot.js";
import { pictured } from "./redraw.js";
import { menu } from "./server.js";
import { openFirst } from "./sources.js";
import { toggleStar } from "./stars.js";
import { changed, isFirstVisit, state } from "./state.js";
import { dropCopyNumber } from "./steps.js";
import { openPicture } from "./uploads.js";
import { watchSource } from "./watch.js";

const ZOOM = 1.5; // times, for one click

function setSeed(seed) {
  if (seed !== state.recipe.seed) dropCopyNumber(state.recipe);
  state.recipe.seed = seed;
  changed();
}

function stepSeed(way) {
  if (mode === "like") {
    turnPage(way);
    return show(mode);
  }
  setSeed(Math.max((Number(state.recipe.seed) || 0) + way * (mode === "seeds" ? SEEDS : 1), 0));
}

const toggleGallery = (gallery) => show(mode === gallery ? "drawing" : gallery);

// While life plays, the drawing that the artist means is the moment in view.
const ofThisMoment = (action) => async () => {
  if (film.hold()) await pictured;
  await action();
};

const clicks = {
  open: openPicture,
  previous: () => stepSeed(-1),
  next: () => stepSeed(1),
  random: () => setSeed(Math.floor(Math.random() * 1e6)),
  star: ofThisMoment(toggleStar),
  undo,
  redo,
  "show-drawing": () => show("drawing"),
  "show-start": () => toggleGallery("start"),
  "show-like": ofThisMoment(() => toggleGallery("like")),
  "show-seeds": () => toggleGallery("seeds"),
  "show-stars": () => show("stars"),
  "show-plot": () => show("plot"),
  live: film.toggle,
  sound: toggleSound,
  play: playback.toggle,
  travel: () => {
    press("travel", (view.showsTravel = !view.showsTravel));
    view.repaint();
  },
  "zoom-in": () => activeView().zoom(ZOOM),
  "zoom-out": () => activeView().zoom(1 / ZOOM),
  "zoom-fit": () => activeView().fit(),
  "own-colors": () => {
    state.colors = {};
    changed();
  },
  plot: ofThisMoment(plot.openNew),
  reopen: plot.reopen,
  pause: plot.pause,
  "download-files": ofThisMoment(downloadFiles),
  "download-recipe": ofThisMoment(downloadRecipe),
  "copy-command": ofThisMoment(copyCommand),
};
for (const [id, action] of Object.entries(clicks)) {
  $(id).onclick = (event) => (async () => action(event))().catch(complain);
}
$("seed").onchange = () => setSeed(/^\d+$/.test($("seed").value) ? Number($("seed").value) : $("seed").value);

listenToKeys();
openFirst();
if (isFirstVisit && !menu.start) show("start");
watchSource();
plot.follow();

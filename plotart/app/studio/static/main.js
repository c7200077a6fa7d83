// The studio's page. This file joins the buttons to the files that do the work.
//
//   state.js, history.js, stars.js    what the artist has chosen; undo; stars
//   sources.js, materials.js          the menu; the pens and page that stay when it changes
//   uploads.js, watch.js, merge.js    the artist's own pictures; a saved sketch or recipe
//   controls.js, control.js           the steps' settings
//   page.js, pens.js                  the page's size; the table of pens
//   redraw.js, server.js              from a change to a new drawing
//   view.js, picture.js, ink.js       the canvas; ink over ink; strokes
//   modes.js, gallery.js              what the stage shows
//   playback.js, life/                playing the plot back; life's run and its sound
//   plot.js, plot-panel.js            the plot; its words and buttons
//   plot-controls.js                  the pen's heights, the carriage and the page's place
//   downloads.js                      the drawing as files
//   keys.js, gestures.js, dom.js      the keyboard; the pointer; small helpers

import { $, complain, make, press } from "./dom.js";
import { copyCommand, downloadFiles, downloadRecipe } from "./downloads.js";
import { SEEDS } from "./gallery.js";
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
import { changed, state } from "./state.js";
import { openPicture } from "./uploads.js";
import { watchSource } from "./watch.js";

const ZOOM = 1.5; // times, for one click

function setSeed(seed) {
  state.recipe.seed = seed;
  changed();
}

function stepSeed(way) {
  setSeed(Math.max((Number(state.recipe.seed) || 0) + way * (mode === "seeds" ? SEEDS : 1), 0));
}

function addStage(command) {
  const { steps } = state.recipe;
  const at = steps.at(-1).command === "route" ? steps.length - 1 : steps.length;
  steps.splice(at, 0, { command });
  changed({ rebuild: true });
  document.querySelector(`[data-step="${at + 1}"] summary`).focus();
}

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
  "show-seeds": () => show(mode === "seeds" ? "drawing" : "seeds"),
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
  $(id).onclick = (event) => action(event)?.catch(complain);
}
$("seed").onchange = ({ target: { value } }) => setSeed(/^\d+$/.test(value) ? Number(value) : value);
$("stages").append(...menu.stages.map((name) => make("button", { onclick: () => addStage(name) }, `+ ${name}`)));

listenToKeys();
openFirst();
watchSource();
plot.follow();

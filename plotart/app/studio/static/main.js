import { buildSteps, showRefusal, showTraits } from "./controls.js";
import { $, make, notify, press } from "./dom.js";
import { copyCommand, downloadFiles, downloadRecipe } from "./downloads.js";
import { SEEDS, showGallery } from "./gallery.js";
import { follow } from "./gestures.js";
import { thumbnail } from "./ink.js";
import { showPens } from "./pens.js";
import * as playback from "./playback.js";
import { askDrawing } from "./server.js";
import { open, request, sameDrawing, save, snapshot, state } from "./state.js";
import { View } from "./view.js";

const PAGES = ["a6", "a5", "a4", "a3", "a2", "letter", "tabloid"];
const menu = await (await fetch("api/menu")).json();
const view = new View($("paper"));
let mode = "drawing";
let turn = 0;
let drawn = null; // what the picture on the page was made from

// The picture comes first. Routing waits until the artist has paused.
async function changed(rebuild = false) {
  const mine = ++turn;
  const [asked, made] = [request(), snapshot()];
  document.body.dataset.state = "drawing";
  if (rebuild) build();
  $("seed").value = state.recipe.seed;
  showStar();
  save();
  const slow = setTimeout(() => mine === turn && notify("Drawing…"), 700);
  try {
    const picture = await askDrawing("picture", asked).finally(() => clearTimeout(slow));
    if (mine !== turn || !picture) return;
    notify("");
    showRefusal();
    showTraits(picture.traits);
    showGallery(mode, choose);
    playback.stop();
    $("moment").value = view.moment = 1;
    view.colors = state.colors;
    drawn = made;
    showPens(picture, view, changed);
    await view.show(picture);
    if (mine !== turn) return;
    document.body.dataset.state = "routing";
    await new Promise((resolve) => setTimeout(resolve, 400));
    const plan = mine === turn && (await askDrawing("plan", asked));
    if (mine !== turn || !plan) return;
    showPens(plan, view, changed);
    await view.show(plan, true);
    if (mine === turn) document.body.dataset.state = "ready";
  } catch (error) {
    if (mine !== turn) return;
    notify(showRefusal(error) ? "" : error.message);
    document.body.dataset.state = "refused";
  }
}

function build() {
  const options = (names) => names.map((name) => make("option", {}, name));
  const offered = [...menu.artworks, ...Object.keys(menu.recipes)];
  const own = [...new Set([menu.start?.name, state.name])].filter((name) => name && !offered.includes(name));
  $("source").replaceChildren(
    ...options(own),
    make("optgroup", { label: "Artworks" }, ...options(menu.artworks)),
    make("optgroup", { label: "Recipes" }, ...options(Object.keys(menu.recipes))),
  );
  $("source").value = state.name;
  const [first] = state.recipe.steps;
  const page = first.command === "pagesize" ? first : { size: "a4", landscape: true };
  const size = String(page.size).toLowerCase();
  $("page").replaceChildren(...options([...new Set([...PAGES, size])]));
  $("page").value = size;
  $("landscape").checked = Boolean(page.landscape);
  buildSteps(menu, changed);
}

function choose(drawing) {
  open(drawing);
  show("drawing");
  changed(true);
  $("paper").focus();
}

function show(which) {
  mode = which;
  for (const one of ["drawing", "seeds", "stars"]) press(`show-${one}`, one === mode);
  showGallery(mode, choose);
}

function setSeed(seed) {
  state.recipe.seed = seed;
  changed();
}

function stepSeed(way) {
  setSeed(Math.max((Number(state.recipe.seed) || 0) + way * (mode === "seeds" ? SEEDS : 1), 0));
}

function showStar() {
  const starred = state.stars.some((star) => sameDrawing(star, state));
  press("star", starred);
  $("star").textContent = starred ? "★ Star" : "☆ Star";
}

function toggleStar() {
  if (!drawn) return;
  const kept = save((stars) => {
    const others = stars.filter((star) => !sameDrawing(star, drawn));
    if (others.length < stars.length) return others;
    return [{ ...drawn, picture: thumbnail(view.drawing, state.colors) }, ...others];
  });
  if (!kept) notify("The browser's storage is full: download this recipe, or remove some stars.");
  showStar();
  if (mode === "stars") show(mode);
}

function addStage(command) {
  const { steps } = state.recipe;
  const at = steps.at(-1).command === "route" ? steps.length - 1 : steps.length;
  steps.splice(at, 0, { command });
  changed(true);
  document.querySelector(`[data-step="${at + 1}"] summary`).focus();
}

$("source").onchange = ({ target: { value: name } }) => {
  const plain = { steps: [{ command: name }, { command: "route" }] };
  open(name === menu.start?.name ? menu.start : { name, recipe: menu.recipes[name] ?? plain });
  changed(true);
};
$("page").onchange = $("landscape").onchange = () => {
  const { steps } = state.recipe;
  const page = { command: "pagesize", size: $("page").value, landscape: $("landscape").checked };
  steps.splice(0, steps[0].command === "pagesize" ? 1 : 0, page);
  changed(true);
};
$("seed").onchange = ({ target: { value } }) => setSeed(/^\d+$/.test(value) ? Number(value) : value);
$("moment").oninput = () => {
  playback.stop();
  view.advance(Number($("moment").value));
};

const reporting = (work) => () => work(request()).catch((error) => notify(error.message));
const clicks = {
  previous: () => stepSeed(-1),
  next: () => stepSeed(1),
  random: () => setSeed(Math.floor(Math.random() * 1e6)),
  star: toggleStar,
  "show-drawing": () => show("drawing"),
  "show-seeds": () => show(mode === "seeds" ? "drawing" : "seeds"),
  "show-stars": () => show("stars"),
  play: () => playback.toggle(view),
  travel: () => {
    press("travel", (view.showsTravel = !view.showsTravel));
    view.repaint();
  },
  "zoom-in": () => view.zoom(1.5),
  "zoom-out": () => view.zoom(1 / 1.5),
  "zoom-fit": () => view.fit(),
  "own-colors": () => {
    state.colors = {};
    changed();
  },
  "download-files": reporting(downloadFiles),
  "download-recipe": reporting(downloadRecipe),
  "copy-command": reporting(copyCommand),
};
for (const [id, action] of Object.entries(clicks)) $(id).onclick = action;

const KEYS = {
  arrowleft: "previous", arrowright: "next", r: "random", s: "star", g: "show-seeds",
  escape: "show-drawing", p: "play", t: "travel", "+": "zoom-in", "=": "zoom-in", "-": "zoom-out",
  0: "zoom-fit",
};
const PANS = { arrowleft: [60, 0], arrowright: [-60, 0], arrowup: [0, 60], arrowdown: [0, -60] };
addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  const typing = event.target.matches("input:not([type=checkbox], [type=color]), select");
  if (typing && key === "escape") return $("paper").focus();
  if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.shiftKey && PANS[key]) view.pan(...PANS[key]);
  else if (KEYS[key]) clicks[KEYS[key]]();
  else return;
  event.preventDefault();
});

$("stages").append(...menu.stages.map((name) => make("button", { onclick: () => addStage(name) }, `+ ${name}`)));
$("pen-sets").append(...menu.penSets.map((value) => make("option", { value })));
follow(view);
// A recipe from the command line opens once; after that, a reload keeps the artist's changes.
if (menu.start && menu.run !== state.started) open(menu.start);
state.started = menu.run;
changed(true);

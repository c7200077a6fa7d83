// Redrawing when the sketch or recipe that the command line named is saved.

import { complain, sleep } from "./dom.js";
import { forgetCards } from "./galleries/cards.js";
import { materialsOf } from "./materials.js";
import { merged } from "./merge.js";
import { forgetSketch } from "./redraw.js";
import { ask, menu } from "./server.js";
import { changed, same, save, state } from "./state.js";

const LOOK = 80; // ms between looks at the file
const ABSENT = 2000; // and while the server does not answer

export async function watchSource() {
  for (let seen = null; menu.start?.watched; await sleep(LOOK)) {
    const stamp = await ask("stamp").catch(() => sleep(ABSENT));
    if (!stamp || stamp === seen) continue;
    await reload(seen !== null).catch(complain);
    seen = stamp;
  }
}

// A page that has only just loaded looks too, since the file may have been saved while it was shut.
async function reload(wasSaved) {
  const start = await ask("reload", {}, "reload");
  if (start?.entry !== menu.start.entry) return location.reload(); // another studio has this port
  const [base, isEdited] = [state.base ?? start.recipe, !same(state.base, start.recipe)];
  menu.start = start;
  state.base = start.recipe;
  if (!wasSaved && !isEdited) return;
  forgetSketch();
  forgetCards();
  const kept = state.kept[start.entry];
  if (kept) kept.recipe = merged(base, start.recipe, kept.recipe);
  if (state.entry === start.entry) {
    if (isEdited) state.recipe = merged(base, start.recipe, state.recipe);
    return changed({ rebuild: isEdited });
  }
  if (kept && !same(materialsOf({ recipe: base }), materialsOf(start))) state.materials = materialsOf(kept);
  save();
}

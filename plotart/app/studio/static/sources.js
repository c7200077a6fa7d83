// What there is to draw. Each entry is found again as it was left.

import { $ } from "./dom.js";
import { materialsOf, withMaterials } from "./materials.js";
import { menu } from "./server.js";
import { changed, onChange, open, same, snapshot, state } from "./state.js";

const MOST_PICTURES = 8; // in the menu

const isShipped = (entry) => Object.hasOwn(menu.recipes, entry);

/**
 * An entry as it first comes.
 * @returns {Design | undefined}
 */
function original(entry) {
  if (entry === menu.start?.entry) return menu.start;
  const recipe = menu.recipes[entry] ?? menu.artworks[entry];
  return state.pictures[entry] ?? (recipe && { name: entry, recipe });
}

// A shipped recipe is a whole look, with its own pens and page. The rest take the artist's.
function take(drawing) {
  if (isShipped(drawing.entry ?? drawing.name)) return open(drawing);
  open(withMaterials(drawing, state.materials));
}

export const asLeft = (entry) => state.kept[entry] ?? original(entry);
export const takeEntry = (entry) => take(asLeft(entry));

// The file on the command line, the uploads, and a star that belongs to neither.
export function ownEntries() {
  const entries = new Set([menu.start?.entry, ...Object.keys(state.pictures), state.entry]);
  return [...entries].filter((entry) => entry && !isShipped(entry) && !Object.hasOwn(menu.artworks, entry));
}

export function addPicture({ entry, name, recipe }) {
  const others = Object.entries(state.pictures).filter(([other]) => other !== entry);
  for (const [old] of others.splice(MOST_PICTURES - 1)) delete state.kept[old];
  state.pictures = Object.fromEntries([[entry, { entry, name, recipe }], ...others]);
  take(state.pictures[entry]);
}

export const isInMenu = () => Boolean(original(state.entry));

export function reset() {
  const isRecipe = isShipped(state.entry) || /\.toml$/i.test(state.entry);
  const design = structuredClone(original(state.entry));
  if (isRecipe) return open(design);
  delete state.materials.pens?.settings.palette; // it is a trait, and so one of the pins
  design.recipe.seed = state.recipe.seed;
  take(design);
}

// What the command line named opens once; after that, a reload keeps the artist's changes. So does
// a new run on the artist's own file, if that is as it was.
export function openFirst() {
  const isNewRun = menu.run !== state.started;
  state.started = menu.run;
  if (!isNewRun || !menu.start) return changed({ rebuild: true });
  const left = state.kept[menu.start.entry];
  if (left && menu.start.watched && same(state.base, menu.start.recipe)) return open(left);
  if (left) open(left); // so that undo leads back to it
  state.base = menu.start.recipe;
  state.materials = materialsOf(menu.start);
  open(menu.start);
}

// For a page that was left on a file which this studio was not given.
export function openSomethingElse() {
  takeEntry("fit");
}

function remember() {
  state.kept[state.entry] = snapshot();
  // A shipped recipe's own pens and page should not cost the artist theirs.
  const shipped = isShipped(state.entry) ? materialsOf(original(state.entry)) : {};
  const changes = Object.entries(materialsOf(state)).filter(([part, now]) => !same(now, shipped[part]));
  Object.assign(state.materials, Object.fromEntries(changes));
}

onChange(() => {
  remember();
  $("source").textContent = state.entry;
  $("seed").value = String(state.recipe.seed);
});

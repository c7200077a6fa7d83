// More like this: a page of variations, with a row for each distance. See variations.py.

import { $, make } from "../dom.js";
import { menu } from "../server.js";
import { onChange, open, requestFor, snapshot } from "../state.js";
import { dropCopyNumber, isArtwork, mainStep } from "../steps.js";
import { askSmall, Card, fillInTurn, heading, labelOf } from "./cards.js";

let page = 0;

onChange(() => (page = 0));

export function turnPage(way) {
  page = Math.max(page + way, 0);
}

export async function showLike(choose) {
  const original = snapshot();
  dropCopyNumber(original.recipe);
  const asked = requestFor(original);
  if (!original.recipe.steps.some(isArtwork)) {
    return $("gallery").append(make("p", {}, "This drawing has no artwork or sketch in it, so it has no traits to vary."));
  }
  $("gallery").append(heading("This one"));
  const first = new Card(labelOf(original));
  const more = make("button", { id: "more-variations", title: "Another page of variations (→)", onclick: () => $("next").click() }, "Others");
  first.element.classList.add("original");
  first.element.append(more);
  const cards = menu.distances.flatMap(({ name, about, count }) => {
    $("gallery").append(heading(name, about));
    return Array.from({ length: count }, () => new Card());
  });
  await fillInTurn([first, ...cards], async (card, at) => {
    const small = await (at ? askSmall("variation", { ...asked, number: page * cards.length + at }) : askSmall("picture", asked));
    if (!small) return;
    const design = at ? varied(original, small) : original;
    card.show(small.picture, () => choose(design), labelOf(design, small.change));
    if (at) card.element.append(make("button", { class: "again", onclick: () => varyAgain(design) }, "More like this"));
    return design;
  });
}

function varyAgain(design) {
  open(design);
  $("show-like").focus(); // its card is about to go
}

/** @param {Design} original */
function varied(original, { seed, options }) {
  const design = structuredClone(original);
  const step = Object.assign(mainStep(design.recipe), options);
  for (const key of Object.keys(options)) if (options[key] === null) delete step[key];
  design.recipe.seed = seed;
  return design;
}

// What the galleries share: cards, and filling them one after another.

import { $, make, minutes } from "../dom.js";
import { thumbnail } from "../picture.js";
import { ask, askDrawing, drop } from "../server.js";
import { isStarred, requestFor } from "../state.js";

const MOST_KNOWN = 120;
const known = new Map(); // by request: promises of what the server said, so that going back is instant
let turn = 0;

export function forgetCards() {
  known.clear();
}

export function stopCards() {
  turn++;
  drop("card", "seconds");
}

// Returns a function that tells whether the gallery is still the one that shows.
export function currentGallery() {
  const mine = turn;
  return () => mine === turn;
}

export function heading(title, about = "", ...more) {
  return make("div", { class: "heading" }, make("h2", {}, title), make("span", {}, about), ...more);
}

export class Card {
  #image = make("img", { alt: "" });
  #label = make("span", { class: "label" });
  #minutes = make("span", { class: "minutes" });
  #button = make("button", { disabled: "" }, make("span", { class: "sheet" }, this.#image), this.#label, this.#minutes);
  element = make("div", { class: "card" }, this.#button);

  constructor(label = "") {
    this.#label.textContent = this.#label.title = label;
    $("gallery").append(this.element);
  }

  show(picture, onclick, label = this.#label.textContent) {
    this.#image.src = picture;
    this.#label.textContent = this.#label.title = label;
    Object.assign(this.#button, { onclick, disabled: false });
    return this;
  }

  showMinutes(seconds) {
    this.#minutes.textContent = seconds ? minutes(seconds) : "";
  }

  fail({ message }) {
    this.element.replaceChildren(make("p", { class: "error" }, message));
  }
}

/** @param {Design} design */
export const labelOf = (design, words = `${design.name} ${design.recipe.seed}`) => `${isStarred(design) ? "★ " : ""}${words}`;

// Resolves to what `get` gives, or to null if that was dropped.
async function remembered(key, get) {
  const text = JSON.stringify(key);
  const value = known.get(text) ?? (await get());
  if (value !== null) known.set(text, value);
  if (known.size > MOST_KNOWN) known.delete(known.keys().next().value);
  return value;
}

// Resolves to a drawing's facts, with a small `picture` in place of its lines.
export function askSmall(what, asked) {
  return remembered([what, asked], async () => {
    const drawing = await askDrawing(what, asked, "card");
    return drawing && { ...drawing, layers: [], picture: thumbnail(drawing) };
  });
}

/**
 * `fill` gets each card and its index in turn. If it resolves to a design, the card gets that one's
 * minutes. They need routing, so they follow behind the pictures.
 * @param {Card[]} cards
 * @param {(card: Card, index: number) => Promise<Design | void>} fill
 */
export async function fillInTurn(cards, fill) {
  const isCurrent = currentGallery();
  let timing = Promise.resolve();
  for (const [index, card] of cards.entries()) {
    const design = await fill(card, index).catch((error) => card.fail(error));
    if (!isCurrent()) return;
    if (!design) continue;
    const asked = requestFor(design);
    timing = timing.then(async () => {
      if (isCurrent()) card.showMinutes(await remembered(["seconds", asked], () => ask("seconds", asked, "seconds")).catch(() => null));
    });
  }
}

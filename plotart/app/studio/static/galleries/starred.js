// The starred drawings, and making a signed edition of them.

import { $, complain, make, notify } from "../dom.js";
import { ask } from "../server.js";
import { requestFor, state } from "../state.js";
import { addStep } from "../steps.js";
import { askSmall, Card, currentGallery, fillInTurn, heading, labelOf } from "./cards.js";

export function showStars(choose) {
  if (!state.stars.length) return $("gallery").append(make("p", {}, "Press S on a drawing to keep it here."));
  const stars = state.stars;
  const text = make("input", { id: "edition-text", placeholder: "A title, or your name", "aria-label": "What to sign", autocomplete: "off" });
  const button = make("button", { id: "make-edition", class: "main" });
  const ticked = () => stars.filter((_, at) => ticks[at].checked).reverse(); // the earliest is the first copy
  const count = () => Object.assign(button, { textContent: `Sign an edition of ${ticked().length}`, disabled: !ticked().length });
  const form = make("form", { class: "row" }, text, button);
  form.onsubmit = (submission) => {
    submission.preventDefault();
    showEdition(ticked().map((star, at, all) => signed(star, `${at + 1}/${all.length}`, text.value.trim())), choose).catch(complain);
  };
  $("gallery").append(heading("Starred", "", form));
  const ticks = stars.map((star) => {
    const tick = make("input", { type: "checkbox", checked: "", title: "In the edition", "aria-label": `${star.name} ${star.recipe.seed} is in the edition`, onchange: count });
    new Card(labelOf(star)).show(star.picture, () => choose(star)).element.append(tick);
    return tick;
  });
  count();
}

/** @param {Star} star */
function signed({ name, entry, recipe, colors }, copy, text) {
  const design = structuredClone({ name, entry, recipe, colors });
  const isSign = ({ command }) => command === "sign";
  if (!design.recipe.steps.some(isSign)) addStep(design.recipe, { command: "sign" });
  Object.assign(design.recipe.steps.findLast(isSign), { copy }, text && { text });
  return design;
}

// The files are written to the end, even if the artist goes on to look at something else.
async function showEdition(designs, choose) {
  const [requests, isCurrent] = [designs.map(requestFor), currentGallery()];
  $("gallery").replaceChildren(heading("Edition", "open a copy to plot it"));
  const cards = designs.map((design, at) => new Card(`${at + 1}/${designs.length} ${design.name} ${design.recipe.seed}`));
  fillInTurn(cards, async (card, at) => {
    const small = await askSmall("picture", requests[at]);
    if (small) card.show(small.picture, () => choose(designs[at]));
  });
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(requests)));
  const edition = new Uint8Array(digest).join();
  let [folder, failures] = ["", []];
  for (const [at, asked] of requests.entries()) {
    notify(`Signing and routing copy ${at + 1} of ${requests.length}…`);
    try {
      const made = await ask("copy", { ...asked, edition, number: at + 1 });
      folder = made.folder;
      cards[at].showMinutes(made.seconds);
    } catch (error) {
      failures.push(`Copy ${at + 1} was not made: ${error.message}.`);
    }
  }
  const where = folder && `The files and a contact sheet are in ${folder}`;
  if (isCurrent() && where) $("gallery").querySelector(".heading span").textContent = `${where}. Open a copy to plot it.`;
  if (failures.length) throw new Error(failures.join(" "));
  notify(isCurrent() ? "" : where);
}

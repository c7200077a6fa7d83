// What there is to draw, as pictures. Those of the artworks and recipes come with plotart.

import { $, make } from "../dom.js";
import { menu } from "../server.js";
import { asLeft, ownEntries, takeEntry } from "../sources.js";
import { requestFor } from "../state.js";
import { askSmall, Card, fillInTurn, heading } from "./cards.js";

export function showStart(leave) {
  const opener = (entry) => () => {
    leave();
    takeEntry(entry);
  };
  const shipped = (title, about, entries) => {
    $("gallery").append(heading(title, about));
    for (const entry of entries) new Card(entry).show(`covers/${entry}.webp`, opener(entry)).element.id = `entry-${entry}`;
  };
  const own = ownEntries();
  if (own.length) $("gallery").append(heading("Yours"));
  const cards = own.map((entry) => new Card(entry).show("data:,", opener(entry)));
  shipped("Artworks", "each draws anew for every seed, with your pens", Object.keys(menu.artworks));
  const invitation = make("button", { class: "sheet", onclick: () => $("open").click() }, "A photograph, a scan or an SVG of your own");
  $("gallery").append(make("div", { class: "card invitation" }, invitation));
  shipped("Recipes", "whole looks, with their own pens and page", Object.keys(menu.recipes));
  cards.forEach((card, at) => (card.element.id = `entry-${own[at]}`));
  return fillInTurn(cards, async (card, at) => {
    // One that cannot be drawn says why when it is opened.
    const small = await askSmall("picture", requestFor(asLeft(own[at]))).catch(() => null);
    if (small) card.show(small.picture, opener(own[at]));
  });
}

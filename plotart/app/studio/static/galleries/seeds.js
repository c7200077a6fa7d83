// A page of seeds.

import { requestFor, snapshot, state } from "../state.js";
import { askSmall, Card, fillInTurn, labelOf } from "./cards.js";

export const SEEDS = 12;

export function showSeeds(choose) {
  const designs = Array.from({ length: SEEDS }, (_, count) => snapshot(Number(state.recipe.seed) + count));
  return fillInTurn(designs.map((design) => new Card(labelOf(design))), async (card, at) => {
    const small = await askSmall("picture", requestFor(designs[at]));
    if (small) card.show(small.picture, () => choose(designs[at]));
    return designs[at];
  });
}

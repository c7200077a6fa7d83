// The standing controls of the plot panel: the pen's heights, the carriage, and the page's place.

import { $, make } from "./dom.js";

const all = (selector) => [...$("plot-controls").querySelectorAll(selector)];
const typed = (id) => $(id).value.trim().replace(",", ".");
const length = (id) => (Number.isFinite(Number(typed(id))) ? `${Number(typed(id))}mm` : typed(id));
// The driver's config file may have heights of its own, so only one that was changed is sent.
const height = (id) => (typed(id) === $(id).defaultValue ? null : typed(id));

const GIVEN = {
  up: () => ({ value: height("height-up") }),
  down: () => ({ value: height("height-down") }),
  origin: () => ({ value: `${length("origin-along")},${length("origin-across")}` }),
  again: () => ({ value: typed("again-minutes"), pen: $("again-pen").value }),
};

// Call this at each new prompt. `choose` is as for showChoices, and also gets what was typed.
export function showControls({ controls, ticket, heights, origin, pens }, choose) {
  for (const button of all("[data-control]")) {
    const { control } = button.dataset;
    button.disabled = !ticket || !controls.includes(control);
    button.onclick = (click) => choose(control, ticket, click, GIVEN[control]?.());
  }
  for (const row of all("[data-only-with]")) row.hidden = !controls.includes(row.dataset.onlyWith);
  const values = { "height-up": heights[0], "height-down": heights[1], "origin-along": origin[0], "origin-across": origin[1] };
  for (const [id, value] of Object.entries(values)) {
    if ($(id).defaultValue !== String(value)) $(id).value = $(id).defaultValue = value;
  }
  const begun = pens.filter(({ share }) => share > 0);
  $("again-pen").replaceChildren(...begun.map(({ number, name }) => make("option", { value: number }, `${number} ${name}`)));
  $("again-pen").selectedIndex = begun.length - 1;
}

// The table of pens: each one's colour and width, and what it costs on the plotter.

import { $, complain, make, minutes, swatch } from "../dom.js";
import { view } from "../modes.js";
import { changed, state } from "../state.js";
import { setWidth } from "./pen-sets.js";

const MOST_SWATCHES = 6; // on the tab

/** @param {Drawing} drawing */
export function showPens({ layers, figures, seconds, warnings }) {
  const focused = $("pens").contains(document.activeElement) && /** @type {HTMLInputElement} */ (document.activeElement);
  const titles = ["light to dark", "time", "ink", "lifts"];
  const row = (head, key) => {
    const [time, ink, travel, lifts] = figures?.[key] ?? Array(4).fill("…");
    return make("tr", { title: `${travel} with the pen up` }, head, ...[time, ink, lifts].map((text) => make("td", {}, text)));
  };
  // A row that is being edited keeps its boxes, or the arrival of the times would interrupt that.
  const kept = focused && figures && focused.closest("th");
  const heads = layers.map((layer) => (kept && kept.id === `pen-${layer.number}` ? kept : headFor(layer)));
  $("pens").replaceChildren(
    make("thead", {}, make("tr", {}, ...titles.map((title) => make("th", { scope: "col" }, title)))),
    make("tbody", {}, ...layers.map(({ number }, at) => row(heads[at], number))),
    make("tfoot", {}, row(make("th", { scope: "row" }, "total"), "total")),
  );
  $("pen-swatches").replaceChildren(...layers.slice(-MOST_SWATCHES).map(({ color }) => swatch(color)));
  $("warnings").replaceChildren(...warnings.map((text) => make("li", {}, text)));
  $("total").textContent = figures ? minutes(seconds) : "…";
  $("own-colors").hidden = !Object.keys(state.colors).length;
  if (focused) $(focused.id)?.focus();
}

/** @param {Layer} layer */
function headFor({ number, name, color, width }) {
  const shown = make("input", { type: "checkbox", id: `show-${number}`, "aria-label": `Show pen ${number}`, title: "Show it" });
  shown.checked = !view.hidden.has(number);
  shown.onchange = () => {
    view.hidden[shown.checked ? "delete" : "add"](number);
    view.repaint();
  };
  const ink = make("input", { type: "color", id: `color-${number}`, value: color, "aria-label": `Colour of pen ${number}` });
  ink.oninput = () => {
    state.colors[number] = ink.value;
    view.repaint();
  };
  ink.onchange = () => changed();
  const nib = make("input", { id: `width-${number}`, value: width, inputmode: "decimal", autocomplete: "off", "aria-label": `Width of pen ${number}, in mm` });
  nib.onchange = () => setWidth(number, nib.value).catch((error) => {
    nib.value = nib.defaultValue;
    complain(error);
  });
  const label = make("span", { title: name }, `${number} ${name}`);
  return make("th", { scope: "row", id: `pen-${number}` }, make("div", {}, shown, ink, label, nib, "mm"));
}

// The table of pens, with what each costs on the plotter.

import { $, make, minutes } from "./dom.js";
import { view } from "./modes.js";
import { changed, state } from "./state.js";

export function showPens({ layers, figures, seconds, warnings }) {
  const focused = $("pens").contains(document.activeElement) && document.activeElement.id;
  const cells = (key) => (figures?.[key] ?? Array(4).fill("…")).map((text) => make("td", {}, text));
  const rows = layers.map(({ number, name, color }) => {
    const shown = make("input", { type: "checkbox", id: `show-${number}`, "aria-label": `Show pen ${number}` });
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
    return make("tr", {}, make("th", { scope: "row" }, shown, ink, `${number} ${name}`), ...cells(number));
  });
  const titles = ["light to dark", "time", "ink", "travel", "lifts"];
  $("pens").replaceChildren(
    make("thead", {}, make("tr", {}, ...titles.map((title) => make("th", { scope: "col" }, title)))),
    make("tbody", {}, ...rows),
    make("tfoot", {}, make("tr", {}, make("th", { scope: "row" }, "total"), ...cells("total"))),
  );
  $("warnings").replaceChildren(...warnings.map((text) => make("li", {}, text)));
  // The last total stays, dimmed, until the next is known.
  if (figures) $("total").textContent = minutes(seconds);
  $("own-colors").hidden = !Object.keys(state.colors).length;
  if (focused) $(focused)?.focus();
}

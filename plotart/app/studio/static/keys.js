// The keyboard. Each key stands for a button.

import { $ } from "./dom.js";
import { activeView } from "./modes.js";

const BUTTONS = {
  arrowleft: ["previous"], arrowright: ["next"], r: ["random"], s: ["star"], o: ["open"],
  a: ["show-start"], v: ["show-like"], g: ["show-seeds"], escape: ["show-drawing"], p: ["live", "play"], t: ["travel"], m: ["sound"],
  "+": ["zoom-in"], "=": ["zoom-in"], "-": ["zoom-out"], 0: ["zoom-fit"], z: ["undo"], y: ["redo"],
};
const PAN = 60; // pixels
const PANS = { arrowleft: [PAN, 0], arrowright: [-PAN, 0], arrowup: [0, PAN], arrowdown: [0, -PAN] };

export function listenToKeys() {
  addEventListener("keydown", (event) => {
    const [target, { shiftKey }] = [/** @type {Element} */ (event.target), event];
    const key = event.key?.toLowerCase();
    // A menu keeps only up and down, so that the other keys work straight after using it.
    const isTyping = target.matches("input:not([type])");
    const isScrubbing = target.matches(".timeline input") && key in PANS;
    const isBrowsers = event.altKey || ((event.ctrlKey || event.metaKey) && key !== "z" && key !== "y");
    if (isTyping && key === "escape") return activeView().canvas.focus();
    if (isTyping || isScrubbing || isBrowsers) return;
    const ids = shiftKey && key === "z" ? ["redo"] : BUTTONS[key];
    const button = ids?.map($).find((one) => !one.closest("[hidden]") && isOffered(one));
    if (shiftKey && PANS[key]) activeView().pan(...PANS[key]);
    else if (button) button.click();
    else return;
    event.preventDefault();
  });
}

// While the plot shows, a stray key should not change the drawing behind it.
function isOffered(button) {
  return document.body.dataset.mode !== "plot" || !button.closest(".exploring");
}

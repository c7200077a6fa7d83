// Building the three tabs anew, when the recipe has other steps.

import { $ } from "../dom.js";
import { forgetControls } from "./controls.js";
import { buildDrawPanel } from "./draw.js";
import { buildFinishPanel } from "./finish.js";
import { buildPenChoice } from "./pen-sets.js";

export function buildPanels() {
  const focused = document.activeElement.id;
  forgetControls();
  buildDrawPanel();
  buildPenChoice();
  buildFinishPanel();
  if (focused) $(focused)?.focus({ preventScroll: true });
}

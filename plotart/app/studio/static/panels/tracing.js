// A picture may be engraved, as a photograph is, or traced, as a drawing is.

import { hasSetting } from "../steps.js";

export const OTHER_WAY = {
  engrave: {
    step: { command: "trace", fit: true },
    button: { textContent: "Trace it", title: "For a drawing or handwriting: follow its strokes" },
  },
  trace: {
    step: { command: "engrave", "minutes-under-ink": true },
    button: { textContent: "Engrave it", title: "For a photograph: draw its tones" },
  },
};

// The step for the other way, with the settings that the two have in common.
export function switched(step) {
  const other = OTHER_WAY[step.command].step;
  const shared = Object.entries(step).filter(([key]) => hasSetting(other, key));
  return { command: other.command, ...Object.fromEntries(shared), ...other };
}

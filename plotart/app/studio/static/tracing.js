// A picture may be engraved, as a photograph is, or traced, as a drawing is.

import { menu } from "./server.js";

export const OTHER_WAY = {
  engrave: { command: "trace", label: "Trace it", title: "For a drawing or handwriting: follow its strokes", needs: { fit: true } },
  trace: { command: "engrave", label: "Engrave it", title: "For a photograph: draw its tones", needs: { "minutes-under-ink": true } },
};

// The step for the other way, with the settings that the two have in common.
export function switched(step) {
  const { command, needs } = OTHER_WAY[step.command];
  const keys = menu.commands[command].settings.map((setting) => setting.key);
  const shared = Object.entries(step).filter(([key]) => keys.includes(key));
  return { command, ...Object.fromEntries(shared), ...needs };
}

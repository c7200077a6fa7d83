// Starring the drawing that is on the page.

import { $, notify, press } from "./dom.js";
import { mode, show, view } from "./modes.js";
import { thumbnail } from "./picture.js";
import { drawn } from "./redraw.js";
import { isStarred, onChange, sameDrawing, save, state } from "./state.js";

function showStar() {
  const starred = isStarred(state);
  press("star", starred);
  $("star").textContent = starred ? "★" : "☆";
}
onChange(showStar);

export function toggleStar() {
  if (document.body.dataset.state === "refused") throw new Error("There is nothing to star until this draws. Mend it, or undo.");
  if (!drawn) return;
  const kept = save((stars) => {
    const others = stars.filter((star) => !sameDrawing(star, drawn));
    if (others.length < stars.length) return others;
    return [{ ...drawn, picture: thumbnail(view.drawing) }, ...others];
  });
  if (!kept) notify("The browser's storage is full: download this recipe, or remove some stars.");
  showStar();
  if (mode !== "start") show(mode);
}

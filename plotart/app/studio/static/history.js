// Undo and redo.

import { $ } from "./dom.js";
import { onChange, open, same, snapshot } from "./state.js";

const MOST = 200; // changes that can be undone
const ONE_GESTURE = 1000; // ms: a longer rest on a slider begins another change
const [past, future] = [[], []];
let present = null;
let latest = {}; // the last change's gesture and time

onChange(({ gesture }) => {
  const [now, time] = [snapshot(), performance.now()];
  if (present && !same(now, present)) {
    const goesOn = gesture && gesture === latest.gesture && time - latest.time < ONE_GESTURE;
    if (!goesOn) past.push(present);
    if (past.length > MOST) past.shift();
    future.length = 0;
  }
  present = now;
  latest = { gesture, time };
  $("undo").disabled = !past.length;
  $("redo").disabled = !future.length;
});

function travel(from, to) {
  if (!from.length) return;
  to.push(present);
  open((present = from.pop()));
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

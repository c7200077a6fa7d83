// The three tabs beside the stage.

import { $ } from "../dom.js";

const TABS = ["draw", "pens", "finish"];

function showTab(name) {
  for (const tab of TABS) {
    $(`${tab}-tab`).setAttribute("aria-pressed", String(tab === name));
    $(`${tab}-panel`).hidden = tab !== name;
  }
}

/**
 * Bring an element into view, whichever tab and group it is in.
 * @param {Element} element
 */
export function reveal(element) {
  const tab = TABS.find((name) => $(`${name}-panel`).contains(element));
  if (tab) showTab(tab);
  for (let group = element.closest("details"); group; group = group.parentElement.closest("details")) group.open = true;
  element.scrollIntoView({ block: "nearest" });
}

for (const tab of TABS) $(`${tab}-tab`).onclick = () => showTab(tab);

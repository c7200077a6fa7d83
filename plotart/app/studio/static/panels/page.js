// The page's size: a usual one, or any other.

import { $, make } from "../dom.js";
import { view } from "../modes.js";
import { menu } from "../server.js";
import { changed, state } from "../state.js";
import { pageOf, setPage } from "../steps.js";
import { reveal } from "./tabs.js";

const OTHER = "other…";
const SIDES = /^([\d.]+)([a-z]*)x([\d.]+)([a-z]*)$/;
const MM = { mm: 1, cm: 10, m: 1000, in: 25.4 };

// A recipe that states no page has that of its drawing, which is `sheet`.
export function showPage(sheet) {
  const page = pageOf(state.recipe) ?? (sheet && pageLike(sheet));
  if (!page || document.activeElement === $("page-size")) return;
  const size = String(page.size).toLowerCase();
  const isUsual = Object.hasOwn(menu.pages, size);
  $("page").value = isUsual ? size : OTHER;
  $("page-size").hidden = isUsual;
  $("page-size").value = isUsual ? `${menu.pages[size].join("x")}mm` : size;
  $("landscape").checked = Boolean(page.landscape);
}

// Give the recipe the page that its drawing has now.
export function statePage() {
  if (!pageOf(state.recipe) && view.drawing) setPage(state.recipe, { command: "pagesize", ...pageLike(view.drawing.sheet) });
}

/** @param {{ step?: number, message?: string }} [error] */
export function blamePage({ step, message } = {}) {
  const isBlamed = step === 1 && Boolean(pageOf(state.recipe));
  $("page-error").textContent = isBlamed ? `${message.replace(/\.$/, "")}. Use a size like 30x40cm or 9x12in.` : "";
  if (isBlamed) reveal($("page-error"));
}

/** @param {Box} sheet */
function pageLike([, , width, height]) {
  const sides = [width, height].sort((a, b) => a - b);
  const usual = Object.entries(menu.pages).find(([, own]) => own.every((side, at) => Math.abs(side - sides[at]) < 0.1));
  return { size: usual?.[0] ?? `${+width.toFixed(1)}x${+height.toFixed(1)}mm`, landscape: width > height };
}

function set(size, landscape = $("landscape").checked) {
  setPage(state.recipe, { command: "pagesize", size, landscape });
  $("landscape").checked = landscape;
  changed({ rebuild: true });
}

// Width by height, in millimetres unless it says otherwise.
function setTyped() {
  const size = $("page-size").value.toLowerCase().replace(/\s/g, "").replace(/[×*]/, "x");
  const [, width, ownUnit, height, unit] = size.match(SIDES) ?? [];
  if (!width) return size && set(size);
  const units = [ownUnit || unit || "mm", unit || ownUnit || "mm"];
  const isWide = Number(width) * (MM[units[0]] ?? 1) > Number(height) * (MM[units[1]] ?? 1);
  set(`${width}${units[0] === units[1] ? "" : units[0]}x${height}${units[1]}`, isWide);
}

$("page").append(...[...Object.keys(menu.pages), OTHER].map((name) => make("option", {}, name)));
$("page").onchange = () => {
  if ($("page").value !== OTHER) return set($("page").value);
  $("page-size").hidden = false;
  $("page-size").select();
};
$("page-size").onchange = setTyped;
$("landscape").onchange = () => set($("page").value === OTHER ? $("page-size").value : $("page").value);

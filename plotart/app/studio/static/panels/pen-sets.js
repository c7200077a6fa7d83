// Choosing the pens from a set, making a set of those in the table, and saving it.

import { $, complain, make, notify, swatch } from "../dom.js";
import { view } from "../modes.js";
import { ask, askDrawing, menu } from "../server.js";
import { changed, onChange, state } from "../state.js";
import { hasSetting, isArtwork, mainStep, settingsOf } from "../steps.js";
import { controlsFor, showValues } from "./controls.js";

const EDITED = "edited"; // the recipe's own set, once a width has been changed
const [UNSET, TYPED] = ["", "as typed"];
const MOST_FROM_PALETTE = 6;
const WIDTHS = [0.03, 5]; // mm, as for --pen-width

// The artwork's `pens` as a set's name and what follows the colon. A bare number has no name.
function choice() {
  const text = String(mainStep(state.recipe)?.pens ?? "").trim();
  if (/^\d*$/.test(text)) return { name: UNSET, some: text };
  const [name, some = ""] = text.split(/:(.*)/).map((part) => part.trim());
  return menu.penSets[name] || state.recipe.pen_config?.[name] ? { name, some } : { name: TYPED, some: "" };
}

// A recipe's own copy of a set wins over the config's.
function pensOf(name) {
  const pens = state.recipe.pen_config?.[name]?.layers ?? menu.penSets[name]?.pens;
  return Array.isArray(pens) ? pens : [];
}

function choose(name, some) {
  const step = mainStep(state.recipe);
  if (!name || name !== choice().name) state.colors = {}; // only a set's pens keep their numbers
  step.pens = [name, some].filter(Boolean).join(":");
  if (!step.pens) delete step.pens;
  showValues();
  changed();
}

export function buildPenChoice() {
  const step = mainStep(state.recipe);
  $("pen-choice").hidden = !hasSetting(step, "pens");
  $("pen-settings").replaceChildren(step ? controlsFor(step, settingsOf(step).filter(({ group }) => group === "Pens")) : "");
  showChoice();
}

function showChoice() {
  const [step, { name, some }] = [mainStep(state.recipe), choice()];
  const option = (value, text = value) => make("option", { value }, text);
  const group = (label, names) => (names.length ? make("optgroup", { label }, ...names.map((one) => option(one))) : "");
  const known = (own) => Object.keys(menu.penSets).filter((one) => menu.penSets[one].own === own);
  const inRecipe = Object.keys(state.recipe.pen_config ?? {}).filter((one) => !menu.penSets[one]);
  $("pen-set").replaceChildren(
    option(UNSET, step && isArtwork(step) ? "From the palette" : "The picture's own"),
    name === TYPED ? option(TYPED) : "",
    group("Yours", [...known(true), ...inRecipe]),
    group("Usual pens", known(false)),
  );
  $("pen-set").value = name;
  const most = name === UNSET ? MOST_FROM_PALETTE : pensOf(name).length;
  const counts = Array.from({ length: Math.max(most, Number(some) || 0) }, (_, at) => option(String(at + 1), `${at + 1} pen${at ? "s" : ""}`));
  const isNamed = !/^\d*$/.test(some);
  $("pen-count").replaceChildren(option("", name === UNSET ? "any number" : "all"), ...counts, isNamed ? option(some, "these") : "");
  $("pen-count").value = some;
  $("pen-count").hidden = name === TYPED;
  $("other-palette").hidden = !hasSetting(step, "palette") || (name !== UNSET && !Number(some));
}

/**
 * The set's pens as buttons. Those that the drawing took are pressed.
 * @param {Drawing} picture
 */
export function showPenBox({ taken, layers }) {
  const { name } = choice();
  const [box, focused] = [pensOf(name), document.activeElement.id];
  const isUsed = (pen) => (taken.length ? taken : layers).some((one) => one.name === pen.name);
  const toggle = (pen) => {
    const names = box.filter((one) => isUsed(one) !== (one === pen)).map((one) => one.name);
    if (names.length) choose(name, names.length < box.length ? names.join() : "");
  };
  const button = (pen, at) =>
    make("button", { id: `box-${at}`, "aria-pressed": isUsed(pen), onclick: () => toggle(pen) }, swatch(pen.color), pen.name);
  const canBeNamed = box.every((pen) => pen.color && /^[^,;]+$/.test(pen.name ?? "")) && new Set(box.map((pen) => pen.name)).size === box.length;
  $("pen-box").replaceChildren(...(canBeNamed ? box.map(button) : []));
  if (focused.startsWith("box-")) $(focused)?.focus();
}

const byNumber = (a, b) => a.number - b.number;

/** @param {NumberedPen} pen */
function entryOf({ number, name, color, width, speed, see_through }) {
  return { layer_id: number, name, color, pen_width: `${width}mm`, ...(speed && { speed }), ...(see_through && { see_through }) };
}

// The artwork has to know the width, to fill and shade with it. So its pens become a set.
export async function setWidth(number, typed) {
  const width = Number(typed.replace(",", ".").replace(/mm\s*$/, ""));
  if (!(width >= WIDTHS[0] && width <= WIDTHS[1])) throw new Error(`${typed}: give a width from ${WIDTHS.join(" to ")} mm.`);
  const { name, recipe } = state;
  const step = mainStep(recipe);
  const picture = await askDrawing("picture", { name, recipe }); // in its own colours
  if (recipe !== state.recipe) return;
  const layer = picture.layers.find((one) => one.number === number);
  const pens = step && isArtwork(step) ? picture.taken : picture.layers.toSorted(byNumber);
  const pen = step && pens.find((one) => one.color === layer?.color && one.width === layer.width && one.name === layer.name);
  if (!pen) throw new Error(`Pen ${number} comes from a step under Finish. Set its width there.`);
  // Some pens of a set are chosen together with the palette, which also tints the paper.
  if (Number(choice().some) && choice().name && picture.traits.palette) step.palette = picture.traits.palette;
  recipe.pen_config = { ...recipe.pen_config, [EDITED]: { layers: pens.map((one) => entryOf(one === pen ? { ...one, width } : one)) } };
  step.pens = EDITED;
  showValues();
  changed();
}

async function saveSet(submission) {
  submission.preventDefault();
  const layers = view.drawing.layers.toSorted(byNumber).map(entryOf);
  const { name, file, penSets } = await ask("pens", { name: $("set-name").value, layers });
  menu.penSets = penSets;
  $("set-name").value = "";
  showChoice();
  notify(`Saved ${name} in ${file}. It is now among your sets.`, 6);
}

onChange(showChoice);
$("pen-set").onchange = () => $("pen-set").value !== TYPED && choose($("pen-set").value, "");
$("pen-count").onchange = () => choose(choice().name, $("pen-count").value);
$("other-palette").onclick = () => {
  mainStep(state.recipe).palette = menu.palettes[Math.floor(Math.random() * menu.palettes.length)];
  choose(choice().name, choice().some);
};
$("save-set").onsubmit = (submission) => saveSet(submission).catch(complain);

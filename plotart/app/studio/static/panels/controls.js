// The controls that are on the page, and the groups that they stand in.

import { make } from "../dom.js";
import { shownNumber, state } from "../state.js";
import { isArtwork, mainStep } from "../steps.js";
import { Control } from "./control.js";
import { reveal } from "./tabs.js";

/** @type {Control[]} */
let controls = [];
let revealed; // the step and key of the setting that is at fault
const opened = new Set(); // the groups that the artist has opened, which a rebuild keeps open

export function forgetControls() {
  controls = [];
}

/**
 * @param {Step} step
 * @param {Setting[]} settings
 */
export function controlsFor(step, settings) {
  const hasTraits = step === mainStep(state.recipe) && isArtwork(step);
  const made = settings.map((setting) => new Control(step, state.recipe.steps.indexOf(step) + 1, setting, hasTraits));
  controls.push(...made);
  return make("div", { class: "controls" }, ...made.map((control) => control.element));
}

/**
 * A closed heading for each group that the settings' declarations name.
 * @param {Step} step
 * @param {Setting[]} settings
 */
export function groupsFor(step, settings) {
  return [...new Set(settings.map(({ group }) => group))].filter(Boolean).map((name) => {
    const members = settings.filter(({ group }) => group === name);
    const hint = make("span", {}, members.map(({ key }) => key.replaceAll("-", " ")).join(", "));
    const group = make("details", { class: "settings" }, make("summary", {}, name, hint), controlsFor(step, members));
    const id = `${step.command} ${name}`;
    group.open = opened.has(id);
    group.ontoggle = () => (group.open ? opened.add(id) : opened.delete(id));
    return group;
  });
}

// The few settings that matter most, and then the groups.
export function allControlsFor(step, settings) {
  return [controlsFor(step, settings.filter(({ group }) => !group)), ...groupsFor(step, settings)];
}

// With `traits`, those of a new picture.
export function showValues(traits) {
  for (const control of controls) control.show(traits);
}

// The traits that the seed chose, and that the artist has not pinned.
export const looseTraits = () => controls.filter((control) => control.setting.trait && control.chosen && !control.isSet);

/** @param {{ step?: number, key?: string, message?: string }} [error] */
export function showRefusal({ step, key, message } = {}) {
  const blamed = controls.find((control) => control.number === shownNumber(step) && control.setting.key === key);
  for (const control of controls) control.blame(control === blamed ? message : "");
  const fault = blamed && `${step} ${key}`;
  // Only once, so that the artist can go elsewhere to mend it.
  if (blamed && fault !== revealed) reveal(blamed.error);
  revealed = fault;
}

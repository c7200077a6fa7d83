// One control for each setting of each step, built from the settings' declarations.

import { $, make } from "./dom.js";
import { state } from "./state.js";

let controls = [];

export function buildSteps(menu, changed) {
  controls = [];
  const { steps } = state.recipe;
  const artwork = steps.findLast((step) => menu.artworks.includes(step.command));
  const panels = steps.map((step, index) => {
    if (step.command === "pagesize" && index === 0) return "";
    const { command, ...options } = step;
    const { about = JSON.stringify(options), settings = [] } = menu.commands[command] ?? {};
    const summary = make("summary", {}, command);
    if (!menu.artworks.includes(command) && command !== "route") {
      const onclick = () => {
        steps.splice(index, 1);
        changed(true);
        $("stages").firstChild.focus();
      };
      summary.append(make("button", { class: "quiet", "aria-label": `Remove ${command}`, onclick }, "Remove"));
    }
    const made = settings.map((setting) => new Control(step, index + 1, setting, step === artwork, changed));
    controls.push(...made);
    const body = make("div", { class: "controls" }, ...made.map((control) => control.element));
    const panel = make("details", { "data-step": index + 1 }, summary, make("p", {}, about), body);
    panel.open = command !== "route";
    return panel;
  });
  $("steps").replaceChildren(...panels);
}

export function showTraits(traits) {
  for (const control of controls) control.show(traits);
}

// Returns whether some control took the message.
export function showRefusal({ step, key, message } = {}) {
  const blamed = controls.find((control) => control.number === step && control.setting.key === key);
  for (const control of controls) control.blame(control === blamed ? message : "");
  return Boolean(blamed);
}

class Control {
  chosen = "";

  constructor(step, number, setting, isArtwork, changed) {
    Object.assign(this, { step, number, setting, isArtwork, changed });
    const id = `step-${number}-${setting.key}`;
    const words = setting.kind === "flag" ? ["true", "false"] : setting.words;
    const attributes = { id, class: "value", "aria-describedby": `${id}-help ${id}-error` };
    const label = (word) => ({ true: "yes", false: "no" })[word] ?? word;
    this.input = words
      ? make("select", attributes, ...words.map((value) => make("option", { value }, label(value))))
      : make("input", { ...attributes, autocomplete: "off", spellcheck: false, placeholder: "auto" });
    if (setting.kind === "pens") this.input.setAttribute("list", "pen-sets");
    this.input.onchange = () => this.set(this.input.value.trim());
    this.toggle = make("button", { class: "quiet", onclick: () => this.set(this.isSet ? "" : this.chosen) });
    this.error = make("p", { id: `${id}-error`, class: "error", role: "alert" });
    this.element = make(
      "div", { class: "control", title: setting.help },
      make("label", { for: id }, setting.key.replaceAll("-", " ")),
      this.#slider(), this.input, this.toggle,
      make("p", { id: `${id}-help`, class: "help" }, setting.help, words ? "" : ` Use ${setting.allowed}.`),
      this.error,
    );
    this.show({});
  }

  get isSet() {
    return this.setting.key in this.step;
  }

  set(text) {
    const { key, unit } = this.setting;
    if (text === "") delete this.step[key];
    else this.step[key] = unit && Number.isFinite(Number(text)) ? text + unit : text;
    this.show();
    this.changed();
  }

  show(traits) {
    const { key, trait, low, high, unit } = this.setting;
    if (traits && this.isArtwork) this.chosen = traits[key] ?? "";
    const value = String(this.step[key] ?? (this.chosen || this.setting.default));
    const typing = traits && document.activeElement === this.input && this.input.value !== this.shown;
    if (!typing) this.input.value = this.shown = value;
    if (this.slider && (!value || value.endsWith(unit ?? "")) && !this.slider.matches(":active, :focus")) {
      this.slider.value = ((parseFloat(value) - low) / (high - low) || 0) ** (1 / this.curve);
    }
    this.element.classList.toggle("set", this.isSet);
    this.toggle.hidden = !this.isSet && !this.chosen;
    this.toggle.textContent = this.isSet ? (trait ? "unpin" : "reset") : "pin";
    this.toggle.setAttribute("aria-label", `${this.toggle.textContent} ${key}`);
  }

  blame(message) {
    this.error.textContent = message;
    this.input.setAttribute("aria-invalid", Boolean(message));
    if (message) this.element.closest("details").open = true;
  }

  // Wide ranges get a curve, since their useful values are all near the bottom.
  #slider() {
    const { low, high, kind, key } = this.setting;
    if (low === null || high > 1e6) return "";
    this.curve = kind === "angle" || high - low <= 10 ? 1 : Math.log10(high - low) + 0.5;
    const step = kind === "integer" ? Math.max(1 / (high - low) / this.curve, 0.005) : 0.01;
    const oninput = () => {
      const value = low + (high - low) * this.slider.value ** this.curve;
      this.set(String(kind === "integer" ? Math.round(value) : Number(value.toPrecision(3))));
    };
    this.slider = make("input", { type: "range", value: 0, min: 0, max: 1, step, tabindex: -1, "aria-label": `${key} slider`, oninput });
    return this.slider;
  }
}

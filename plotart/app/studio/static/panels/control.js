// The control for one setting of one step, built from the setting's declaration.

import { $, complain, make } from "../dom.js";
import { ask } from "../server.js";
import { changed, state } from "../state.js";
import { mainStep, marginOf, onTheMargin } from "../steps.js";
import { askForPicture, uploaded } from "../uploads.js";

const isOn = (value) => ["true", "yes", "on", "1"].includes(value.toLowerCase());

export class Control {
  chosen = ""; // by the seed

  /**
   * @param {Step} step
   * @param {number} number the step's, from 1
   * @param {Setting} setting
   * @param {boolean} hasTraits whether the drawing's traits are this step's
   */
  constructor(step, number, setting, hasTraits) {
    this.step = step;
    this.number = number;
    this.setting = setting;
    this.hasTraits = hasTraits;
    const id = `step-${number}-${setting.key}`;
    this.input = /** @type {HTMLInputElement} */ (this.#field({ id, class: "value", "aria-describedby": `${id}-help ${id}-error` }));
    const allowed = this.input.matches("input:not([type])") ? ` Use ${setting.allowed}.` : "";
    this.toggle = make("button", { class: "quiet", onclick: () => this.set(this.isSet ? "" : this.chosen) });
    this.error = make("p", { id: `${id}-error`, class: "error", role: "alert" });
    this.element = make(
      "div", { class: "control", title: setting.help },
      make("label", { for: id }, setting.key.replaceAll("-", " ")),
      this.#slider(), this.input, this.toggle,
      make("p", { id: `${id}-help`, class: "help" }, setting.help, allowed),
      this.error,
    );
    this.show({});
  }

  get isSet() {
    return this.setting.key in this.step;
  }

  set(text, gesture) {
    const { step } = this;
    const { key, unit, low, positional } = this.setting;
    if (text === "" && positional) return this.show(); // the step cannot do without it
    const followers = key === "margin" && step === mainStep(state.recipe) ? onTheMargin(state.recipe) : [];
    const value = low === null ? text : text.replace(/^(-?\d+),(\d{1,2}\D*)$/, "$1.$2"); // a decimal comma
    if (value === "") delete step[key];
    else step[key] = unit && Number.isFinite(Number(value)) ? value + unit : value;
    for (const follower of followers) follower.margin = marginOf(step);
    this.show();
    changed({ gesture });
  }

  show(traits) {
    const { key, trait, low, high, unit } = this.setting;
    if (traits && this.hasTraits) this.chosen = traits[key] ?? "";
    const value = String(this.step[key] ?? (this.chosen || this.setting.default));
    const typing = traits && document.activeElement === this.input && this.input.value !== this.shown;
    if (this.setting.kind === "flag") this.input.checked = isOn(value);
    else if (!typing) this.#fill(value);
    if (this.setting.endings) this.input.textContent = value.split(/[/\\]/).at(-1) || "Choose…";
    if (this.slider && (!value || value.endsWith(unit ?? "")) && !this.slider.matches(":active, :focus")) {
      this.slider.valueAsNumber = ((parseFloat(value) - low) / (high - low) || 0) ** (1 / this.curve);
    }
    this.element.classList.toggle("set", this.isSet);
    this.toggle.hidden = this.setting.positional || (!this.isSet && !this.chosen);
    this.toggle.textContent = this.isSet ? (trait ? "unpin" : "reset") : "pin";
    this.toggle.setAttribute("aria-label", `${this.toggle.textContent} ${key}`);
  }

  blame(message) {
    this.error.textContent = message;
    this.input.setAttribute("aria-invalid", String(Boolean(message)));
  }

  // A drawing may arrive just as the artist is about to type over the box's text, or into an empty
  // box. What they type must then replace the new text, and not add to it.
  #fill(value) {
    const { input } = this;
    this.shown = value;
    if (input.value === value) return;
    input.value = value;
    if (document.activeElement === input) input.select?.();
  }

  // A button for a file, a switch for a flag, a menu for a few words, or else a box to type in.
  #field(attributes) {
    const { kind, endings, words } = this.setting;
    const upload = async () => this.set((await uploaded(await askForPicture(endings))).alias);
    if (endings) return make("button", { ...attributes, onclick: () => upload().catch(complain) });
    if (kind === "flag") return make("input", { ...attributes, type: "checkbox", role: "switch", onchange: () => this.set(String(this.input.checked)) });
    const onchange = () => this.set(this.input.value.trim());
    if (words) return make("select", { ...attributes, onchange }, ...words.map((word) => make("option", {}, word)));
    const list = kind === "font" && { list: "fonts", onfocus: listFonts };
    return make("input", { ...attributes, ...list, onchange, autocomplete: "off", spellcheck: false, placeholder: kind === "text" ? "" : "auto" });
  }

  // Wide ranges get a curve, since their useful values are all near the bottom.
  #slider() {
    const { low, high, kind, key } = this.setting;
    if (low === null || high > 1e6) return "";
    this.curve = kind === "angle" || high - low <= 10 ? 1 : Math.log10(high - low) + 0.5;
    const step = kind === "integer" ? Math.max(1 / (high - low) / this.curve, 0.005) : 0.01;
    const oninput = () => {
      const value = low + (high - low) * this.slider.valueAsNumber ** this.curve;
      this.set(String(kind === "integer" ? Math.round(value) : Number(value.toPrecision(3))), this);
    };
    this.slider = make("input", { type: "range", value: 0, min: 0, max: 1, step, tabindex: -1, "aria-label": `${key} slider`, oninput });
    return this.slider;
  }
}

// Finding the installed fonts takes a moment, so it waits until a box for one is used.
async function listFonts() {
  if ($("fonts").childElementCount) return;
  const names = await ask("fonts").catch(() => []);
  $("fonts").replaceChildren(...names.map((value) => make("option", { value })));
}

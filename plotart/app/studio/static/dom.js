// Small helpers for the page.

export const $ = (id) => /** @type {Found} */ (document.getElementById(id));
export const nextFrame = () => new Promise(requestAnimationFrame);
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Children become text nodes, so users' words can never turn into markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, any>} [attributes]
 * @param {...(Node | string)} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

export function swatch(color) {
  const dot = make("span", { class: "swatch" });
  dot.style.backgroundColor = color;
  return dot;
}

export function press(id, on) {
  $(id).setAttribute("aria-pressed", on);
}

// Screen readers speak again whenever text is set, even to the same.
export function say(id, text) {
  if ($(id).textContent !== text) $(id).textContent = text;
}

let fading;
export function notify(text, seconds) {
  clearTimeout(fading);
  $("notice").textContent = text;
  $("notice").className = "";
  if (seconds) fading = setTimeout(() => notify(""), seconds * 1000);
}

// It stays until something goes well, or it is clicked.
export function complain({ message }) {
  notify(message);
  $("notice").className = "alarm";
  $("notice").onclick = () => getSelection().isCollapsed && notify("");
}

export function minutes(seconds) {
  const whole = Math.floor(Math.round(seconds) / 60); // down, to agree with the table of pens
  if (!whole) return `${Math.round(seconds)} s`;
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h ${String(whole % 60).padStart(2, "0")} min`;
}

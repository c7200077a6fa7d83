export const $ = (id) => document.getElementById(id);

// Children become text nodes, so users' words can never turn into markup.
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

export function press(id, on) {
  $(id).setAttribute("aria-pressed", on);
}

let fading;
export function notify(text, seconds) {
  clearTimeout(fading);
  $("notice").textContent = text;
  if (seconds) fading = setTimeout(() => notify(""), seconds * 1000);
}

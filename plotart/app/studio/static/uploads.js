// The artist's own photographs and SVGs, chosen or dropped.

import { $, complain, notify } from "./dom.js";
import { show } from "./modes.js";
import { ask, menu } from "./server.js";
import { addPicture } from "./sources.js";

// Resolves to a file, or never if the artist thinks better of it.
export function askForPicture(endings = menu.uploads.endings) {
  const chooser = Object.assign($("chooser"), { accept: endings.join(), value: "" });
  chooser.click();
  return new Promise((resolve) => (chooser.onchange = () => chooser.files[0] && resolve(chooser.files[0])));
}

// Resolves to a drawing of the file, and the `alias` by which a recipe may name it.
export async function uploaded(file) {
  const [size, largest] = [file.size, menu.uploads.largest].map((bytes) => Math.ceil(bytes / 1e6));
  if (size > largest) {
    throw new Error(`${file.name} has ${size} MB, and an upload may have ${largest}. Name it on the command line: plotart studio FILE`);
  }
  notify(`Opening ${file.name}…`);
  return ask(`upload?name=${encodeURIComponent(file.name)}`, file);
}

async function openFile(file) {
  addPicture(await uploaded(file));
  show("drawing");
}

export async function openPicture() {
  await openFile(await askForPicture());
}

const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  $("drop").hidden = false;
});
addEventListener("dragleave", (event) => event.relatedTarget || ($("drop").hidden = true));
addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault(); // or the browser would leave the studio to show the file
  $("drop").hidden = true;
  openFile(event.dataTransfer.files[0]).catch(complain);
});

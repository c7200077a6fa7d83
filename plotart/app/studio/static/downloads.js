// Taking the drawing away.

import { make, notify } from "./dom.js";
import { pictured } from "./redraw.js";
import { ask } from "./server.js";
import { request } from "./state.js";

function offer(bytes, name) {
  const link = make("a", { href: URL.createObjectURL(new Blob([bytes])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function downloadFiles() {
  const asked = request();
  notify("Routing and writing the files…");
  const zip = await ask("archive", asked, "archive");
  if (!zip) return;
  offer(zip, `${asked.name}-${asked.recipe.seed}.zip`);
  notify("");
}

// A recipe that needs a picture comes with it, in a zip file.
export async function downloadRecipe() {
  const asked = request();
  const bytes = await ask("recipe", asked);
  const isZip = new TextDecoder().decode(bytes.slice(0, 2)) === "PK";
  offer(bytes, `${asked.name}${isZip ? "-recipe.zip" : ".toml"}`);
}

export async function copyCommand() {
  // The line for a drawing that was refused would fail too.
  await pictured.catch(() => {});
  if (document.body.dataset.state === "refused") throw new Error("There is no command until this draws. Mend it, or undo.");
  const command = await ask("command", request());
  await navigator.clipboard.writeText(command).then(
    () => notify("Copied the vpype command.", 2),
    () => notify(command),
  );
}

// Taking the drawing away.

import { make, notify } from "./dom.js";
import { ask } from "./server.js";

function offer(blob, { name, recipe }, suffix) {
  const link = make("a", { href: URL.createObjectURL(blob), download: `${name}${suffix(recipe.seed)}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function downloadFiles(request) {
  notify("Routing and writing the files…");
  const response = await ask("archive", request);
  if (response) offer(await response.blob(), request, (seed) => `-${seed}.zip`);
  notify("");
}

export async function downloadRecipe(request) {
  const { toml } = await (await ask("texts", request)).json();
  offer(new Blob([toml], { type: "application/toml" }), request, () => ".toml");
}

export async function copyCommand(request) {
  const { command } = await (await ask("texts", request)).json();
  await navigator.clipboard.writeText(command).then(
    () => notify("Copied the vpype command.", 2),
    () => notify(command),
  );
}

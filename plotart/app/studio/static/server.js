// Talking to the studio's server.

const tab = Math.random();

export class Refusal extends Error {}

// Resolves to null if a newer request of the same purpose took its place.
export async function ask(what, request, purpose = "") {
  const response = await fetch(`api/${what}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...request, asker: `${tab} ${purpose}` }),
  }).catch(() => {
    throw new Refusal("The studio is not running. Start it again with: plotart studio");
  });
  if (response.status === 204) return null;
  if (response.status === 422) throw Object.assign(new Refusal(), await response.json());
  if (!response.ok) throw new Refusal(await response.text());
  return response;
}

export async function askDrawing(what, request, purpose) {
  const response = await ask(what, request, purpose);
  if (!response) return null;
  const bytes = await response.arrayBuffer();
  let at = 4 + new DataView(bytes).getUint32(0, true);
  const drawing = JSON.parse(new TextDecoder().decode(new Uint8Array(bytes, 4, at - 4)));
  for (const layer of drawing.layers) {
    layer.offsets = new Uint32Array(bytes, at, layer.strokes + 1);
    at += layer.offsets.byteLength;
    layer.points = new Float32Array(bytes, at, 2 * layer.size);
    at += layer.points.byteLength;
  }
  return drawing;
}

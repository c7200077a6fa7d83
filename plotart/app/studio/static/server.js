// Talking to the studio's server.

const underWay = new Map(); // by purpose

export class Refusal extends Error {}

// Hanging up tells the server that nobody wants the answer now.
export function drop(...purposes) {
  for (const purpose of purposes) underWay.get(purpose)?.abort();
}

// Resolves to JSON or to bytes; or to null if a newer request of the same purpose took its place.
// With no `body`, it only looks.
export async function ask(what, body, purpose) {
  const call = new AbortController();
  if (purpose) {
    drop(purpose);
    underWay.set(purpose, call);
  }
  const sent = body && { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  try {
    const response = await fetch(`api/${what}`, { ...sent, signal: call.signal });
    if (response.status === 422) throw Object.assign(new Refusal(), await response.json());
    if (!response.ok) throw new Refusal(await response.text());
    const isJson = response.headers.get("Content-Type") === "application/json";
    return await (isJson ? response.json() : response.arrayBuffer());
  } catch (error) {
    if (call.signal.aborted) return null;
    if (error instanceof Refusal) throw error;
    throw new Refusal("The studio is not running. Start it again with: plotart studio");
  }
}

/**
 * As `ask`, for the lines that packing.py sends.
 * @returns {Promise<Drawing | null>}
 */
export async function askDrawing(what, body, purpose) {
  const bytes = await ask(what, body, purpose);
  if (!bytes) return null;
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

/** @type {Menu} */
export const menu = await ask("menu");

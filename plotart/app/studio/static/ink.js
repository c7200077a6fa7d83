// Drawing lines on a canvas whose units are millimetres.

const MOST_TURN = 2; // radians, in one piece of a see-through stroke
const BATCH = 400; // points in one stroke call: long paths are slow to rasterise

/**
 * Runs of points in plotting order, each with its box, so that those out of sight can be skipped.
 * @param {Layer[]} layers
 */
export function batches(layers) {
  const all = [];
  for (const layer of layers) {
    layer.lifts = new Uint8Array(layer.size + 1);
    for (const offset of layer.offsets) layer.lifts[offset] = 1;
    for (let from = 0; from < layer.size - 1; from += BATCH) {
      const to = Math.min(from + BATCH, layer.size - 1);
      const box = [Infinity, Infinity, -Infinity, -Infinity];
      for (let at = 2 * from; at < 2 * to + 2; at++) {
        box[at % 2] = Math.min(box[at % 2], layer.points[at]);
        box[2 + (at % 2)] = Math.max(box[2 + (at % 2)], layer.points[at]);
      }
      all.push({ layer, from, to, box });
    }
  }
  return all;
}

export function stroke(context, { layer, from, to }, color, width) {
  const { points, lifts } = layer;
  context.beginPath();
  for (let at = from; at <= to; at++) {
    if (at === from || lifts[at]) context.moveTo(points[2 * at], points[2 * at + 1]);
    else context.lineTo(points[2 * at], points[2 * at + 1]);
  }
  finish(context, color, width);
}

// For see-through ink, which darkens where it crosses itself. One path never does, so a stroke is
// drawn in pieces, each of which ends halfway along a segment before it can turn back.
export function strokeInCoats(context, { layer, from, to }, color, width) {
  const { points, lifts } = layer;
  const place = (at) => [points[2 * at], points[2 * at + 1]];
  const heading = (at) => Math.atan2(points[2 * at + 3] - points[2 * at + 1], points[2 * at + 2] - points[2 * at]);
  const turn = (at) => Math.acos(Math.cos(heading(at) - heading(at - 1)));
  let [piece, turned, isWhole] = [[place(from)], 0, lifts[from]];
  const lay = (isEnded) => {
    context.beginPath();
    for (const point of piece) context.lineTo(...point);
    finish(context, color, width, isWhole && isEnded ? "round" : "butt");
  };
  context.globalCompositeOperation = "multiply";
  for (let at = from + 1; at <= to; at++) {
    const next = lifts[at] || lifts[at + 1] ? 0 : turn(at);
    if (lifts[at]) {
      lay(true);
      [piece, turned, isWhole] = [[], 0, true];
    } else if ((turned += next) > MOST_TURN) {
      const middle = place(at).map((value, axis) => (value + place(at - 1)[axis]) / 2);
      piece.push(middle);
      lay(false);
      [piece, turned, isWhole] = [[middle], next, false];
    }
    piece.push(place(at));
  }
  lay(lifts[to + 1]);
  context.globalCompositeOperation = "source-over";
}

export function travel(context, { layer, from, to }, home, width) {
  const { points, lifts, size } = layer;
  const place = (at) => (at < 0 || at >= size ? home : [points[2 * at], points[2 * at + 1]]);
  context.beginPath();
  for (let at = from ? from + 1 : 0; at <= (to === size - 1 ? size : to); at++) {
    if (!lifts[at]) continue;
    context.moveTo(...place(at - 1));
    context.lineTo(...place(at));
  }
  finish(context, "#ff2f8a", width);
}

function finish(context, color, width, lineCap = "round") {
  Object.assign(context, { strokeStyle: color, lineWidth: width, lineCap, lineJoin: "round" });
  context.stroke();
}

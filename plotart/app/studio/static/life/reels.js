// The frames of one run, fetched a reel at a time and drawn for the present view. See film.py.

import { batches } from "../ink.js";
import { view } from "../modes.js";
import { Picture } from "../picture.js";
import { ask, askDrawing, drop } from "../server.js";

const FRAMES = 12; // in a reel: one second's worth
const AHEAD = 4; // reels to fetch before they are needed
const MOST_POINTS = 15e6; // to keep: 120 MB
const SLICE = 7; // ms of drawing between two frames of a dissolve

export class Reels {
  #reels = new Map(); // promises, by first step
  #arrived = new Map(); // the same, once they have come
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #outline = null;
  #latest = 0; // the latest step that the artist has chosen
  #isPlaying = false;
  #backdrops = new Map(); // promises of a reel's lasting strokes, drawn for `#camera`
  #camera = null;

  // `asked` is the request for the drawing, without its `steps`.
  constructor(asked) {
    this.asked = asked;
  }

  // Make sure that the run reaches this step.
  async include(step) {
    const outline = await this.#outline?.catch(() => null);
    if (outline && step <= outline.last) return;
    [this.#latest, this.#outline] = [step, null];
  }

  // Resolves to the run's `last` step and its `sendings`.
  outline() {
    const asked = structuredClone(this.asked);
    if (this.#latest) asked.recipe.steps.find((step) => step.command === "life").steps = this.#latest;
    return (this.#outline ??= ask("film", asked, "film"));
  }

  // Resolves to a step's `picture`, and the `next` step that differs; or to null if it was dropped.
  async frame(step, last) {
    this.#isPlaying = true;
    const first = firstOf(step);
    const firsts = Array.from({ length: AHEAD + 1 }, (_, count) => first + count * FRAMES);
    const [own, following] = firsts.filter((one) => one <= last).map((one) => this.#reel(one));
    if (this.#arrived.has(first)) following?.then((reel) => reel && this.#backdrop(reel), () => {});
    const reel = await own;
    return reel && this.#drawn(reel, step - first);
  }

  // As `frame`, but it waits for no whole reel.
  async glimpse(step) {
    const reel = this.#arrived.get(firstOf(step)) ?? (await this.#fetch(step, 1, "glimpse"));
    return reel && this.#drawn(reel, step - reel.first);
  }

  // Fetch no more ahead, so that the server is free for routing.
  rest() {
    this.#isPlaying = false;
  }

  close() {
    this.rest();
    drop("film", "reel", "glimpse");
  }

  #reel(first) {
    if (!this.#reels.has(first)) {
      const coming = this.#queue.then(() => (this.#isPlaying ? this.#fetch(first, FRAMES, "reel") : null));
      this.#reels.set(first, coming);
      this.#queue = coming.catch(() => null).then((reel) => (reel ? this.#keep(reel) : this.#reels.delete(first)));
    }
    return this.#reels.get(first);
  }

  async #fetch(first, count, purpose) {
    const drawing = await askDrawing("reel", { ...this.asked, first, count }, purpose);
    if (!drawing) return null;
    const size = drawing.layers.reduce((sum, layer) => sum + layer.size, 0);
    const [lasting, ...frames] = drawing.parts.map((layers) => drawing.layers.splice(0, layers));
    return { first, size, drawing, lasting, frames };
  }

  #keep(reel) {
    this.#arrived.set(reel.first, reel);
    const size = () => [...this.#arrived.values()].reduce((sum, one) => sum + one.size, 0);
    for (const first of [...this.#arrived.keys()].slice(0, -AHEAD - 1)) {
      if (size() <= MOST_POINTS) break;
      this.#arrived.delete(first);
      this.#reels.delete(first);
    }
  }

  async #drawn(reel, index) {
    const picture = await inked((await this.#backdrop(reel)).copy(), reel.frames[index]);
    let last = index; // a colony that rests is hurried past
    while (reel.drawing.rests[last]) last++;
    return { picture, next: reel.first + last + 1 };
  }

  // Only the present reel's and the next one's are kept.
  #backdrop(reel) {
    if (this.#camera !== view.camera) this.#backdrops.clear();
    this.#camera = view.camera;
    if (!this.#backdrops.has(reel)) this.#backdrops.set(reel, inked(new Picture(reel.drawing, view.camera), reel.lasting));
    if (this.#backdrops.size > 3) this.#backdrops.delete(this.#backdrops.keys().next().value);
    return this.#backdrops.get(reel);
  }
}

function firstOf(step) {
  return step - ((step - 1) % FRAMES);
}

async function inked(picture, layers) {
  const shown = layers.filter((layer) => !view.hidden.has(layer.number));
  const draw = (batch) => picture.drawPlainly(batch, view.colors[batch.layer.number]);
  await picture.inSlices(batches(shown), draw, () => true, SLICE);
  return picture;
}

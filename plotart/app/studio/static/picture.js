// Ink on paper, as pixels. The rule is that of drawing/picture.py: where pens cross on light paper
// they multiply, a pen that is lighter than its paper covers, and only see-through ink darkens itself.
// So a pen that multiplies draws on a clear "wet" canvas, which then dries onto the rest.

import { nextFrame } from "./dom.js";
import { batches, stroke, strokeInCoats, travel } from "./ink.js";

export const THIN = 1.6; // pixels: lines below this come out pale unless they are drawn finer
const THUMBNAIL = { drawn: 1100, kept: 440, quality: 0.75 }; // pixels along the longer side

export class Picture {
  #dry;
  #wet = null;
  #wetLayer = null;

  /**
   * @param {Drawing} drawing
   * @param {Camera} camera
   * @param {number} fineness how many of the picture's own pixels go to one of the camera's
   */
  constructor(drawing, camera, fineness = 1) {
    this.drawing = drawing;
    this.camera = camera;
    this.fineness = fineness;
    this.#dry = this.#blank();
    this.#dry.fillStyle = drawing.paper;
    this.#dry.fillRect(...drawing.sheet);
  }

  draw(batch, color = batch.layer.color) {
    const { layer } = batch;
    if (layer !== this.#wetLayer) this.dry();
    if (layer.multiplies) this.#wetLayer = layer;
    this.#stroke(layer.multiplies ? (this.#wet ??= this.#blank()) : this.#dry, batch, color);
  }

  // Straight onto the paper: quicker, for lines that cross no others.
  drawPlainly(batch, color = batch.layer.color) {
    this.#stroke(this.#dry, batch, color);
  }

  drawTravel(batch) {
    travel(this.#wetLayer ? this.#wet : this.#dry, batch, this.drawing.home, 0.8 / this.camera.scale);
  }

  // Fade all that is drawn so far into the paper, leaving this share of it.
  fade(share) {
    this.#dry.globalAlpha = 1 - share;
    this.#dry.fillRect(...this.drawing.sheet);
    this.#dry.globalAlpha = 1;
  }

  dry() {
    if (!this.#wetLayer) return;
    this.#lay(this.#wet, this.#dry, "multiply");
    this.#wet.clearRect(...this.#box());
    this.#wetLayer = null;
  }

  copy() {
    const copy = new Picture(this.drawing, this.camera, this.fineness);
    this.showOn(copy.#dry);
    return copy;
  }

  // On a context whose units are millimetres.
  showOn(context) {
    this.#lay(this.#dry, context, "source-over");
    if (this.#wetLayer) this.#lay(this.#wet, context, "multiply");
  }

  // Call `draw` for each batch, for up to `budget` ms in each frame so that the page never stalls.
  // Resolves to whether it was still wanted at the end.
  async inSlices(all, draw, isWanted, budget) {
    let rested = performance.now();
    for (const [index, batch] of all.entries()) {
      if (!isWanted()) return false;
      draw(batch);
      // This makes the browser catch up, so that the clock tells the truth.
      if (index % 16 === 15) createImageBitmap((this.#wetLayer ? this.#wet : this.#dry).canvas, 0, 0, 1, 1);
      if (performance.now() - rested > budget) {
        await nextFrame();
        rested = performance.now();
      }
    }
    return isWanted();
  }

  #stroke(context, batch, color) {
    const { width } = batch.layer;
    const [left, top, right, bottom] = batch.box;
    const [x, y, across, down] = this.#box();
    if (right + width < x || left - width > x + across || bottom + width < y || top - width > y + down) return;
    // A line of one pixel is far quicker to draw, and a finer picture puts its width right.
    const { scale } = this.camera;
    const isRough = this.fineness === 1 && width * scale < THIN;
    const draw = batch.layer.see_through && context === this.#wet ? strokeInCoats : stroke;
    draw(context, batch, color, isRough ? Math.min(width, 0.999 / scale) : width);
  }

  #lay(source, target, blend) {
    target.globalCompositeOperation = blend;
    target.drawImage(source.canvas, ...this.#box());
    target.globalCompositeOperation = "source-over";
  }

  // What it shows of the sheet: left, top, width and height in mm.
  #box() {
    const { scale, x, y, width, height } = this.camera;
    return [-x / scale, -y / scale, width / scale, height / scale];
  }

  #blank() {
    const [{ scale, x, y, width, height }, fine] = [this.camera, this.fineness];
    const context = new OffscreenCanvas(width * fine, height * fine).getContext("2d");
    context.setTransform(scale * fine, 0, 0, scale * fine, x * fine, y * fine);
    return context;
  }
}

/** @param {Drawing} drawing */
export function thumbnail(drawing) {
  const [left, top, ...sides] = drawing.sheet;
  const pixels = (longest) => sides.map((side) => Math.max(Math.floor((side * longest) / Math.max(...sides)), 1));
  const [width, height] = pixels(THUMBNAIL.drawn / 2);
  const scale = THUMBNAIL.drawn / 2 / Math.max(...sides);
  const picture = new Picture(drawing, { scale, x: -left * scale, y: -top * scale, width, height }, 2);
  for (const batch of batches(drawing.layers)) picture.draw(batch);
  picture.dry();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = pixels(THUMBNAIL.kept);
  const context = Object.assign(canvas.getContext("2d"), { imageSmoothingQuality: "high" });
  context.scale(THUMBNAIL.kept / Math.max(...sides), THUMBNAIL.kept / Math.max(...sides));
  context.translate(-left, -top);
  picture.showOn(context);
  return canvas.toDataURL("image/jpeg", THUMBNAIL.quality);
}

// The drawing on its paper. Panning and zooming move a finished picture; a new one follows,
// a little each frame, so the page never stalls.

import { batches, stroke, travel } from "./ink.js";

const FRAME = 24; // ms of drawing in one frame
const nextFrame = () => new Promise(requestAnimationFrame);

export class View {
  hidden = new Set();
  colors = {};
  showsTravel = false;
  moment = 1; // how much of the plot shows
  #camera = null; // screen = mm × scale + (x, y)
  #picture = null;
  #turn = 0;
  #settling;

  constructor(canvas) {
    this.canvas = canvas;
    new ResizeObserver(() => this.fit()).observe(canvas);
  }

  // With `quietly`, the picture that is there stays until the finer new one is ready.
  show(drawing, quietly = false) {
    const samePage = String(this.drawing?.sheet) === String(drawing.sheet);
    this.drawing = drawing;
    this.batches = batches(drawing);
    this.size = drawing.layers.reduce((sum, layer) => sum + layer.size, 0);
    if (!samePage) this.#camera = this.#whole();
    return this.repaint(quietly);
  }

  fit() {
    this.canvas.width = this.canvas.clientWidth * devicePixelRatio;
    this.canvas.height = this.canvas.clientHeight * devicePixelRatio;
    if (this.drawing) this.#look(this.#whole());
  }

  pan(dx, dy) {
    if (!this.drawing) return;
    const { scale, x, y } = this.#camera;
    this.#look({ scale, x: x + dx * devicePixelRatio, y: y + dy * devicePixelRatio });
  }

  zoom(factor, atX = this.canvas.clientWidth / 2, atY = this.canvas.clientHeight / 2) {
    if (!this.drawing) return;
    const { scale, x, y } = this.#camera;
    const by = Math.min(Math.max(scale * factor, this.#whole().scale / 2), 400) / scale;
    const [u, v] = [atX * devicePixelRatio, atY * devicePixelRatio];
    this.#look({ scale: scale * by, x: u + (x - u) * by, y: v + (y - v) * by });
  }

  // Going forward only adds ink to the picture that is there.
  advance(moment) {
    const picture = this.#picture;
    this.moment = moment;
    if (!picture || picture.turn !== this.#turn || moment < picture.moment) return this.repaint();
    for (const batch of this.#between(picture.moment, moment)) this.#draw(picture, batch);
    picture.moment = moment;
    this.#present();
  }

  // Resolves once a first picture shows. Lines near a pixel wide come out pale, so a finer follows.
  async repaint(quietly = false) {
    if (!this.drawing || !this.canvas.width || !this.canvas.height) return;
    const turn = ++this.#turn;
    const thinnest = Math.min(...this.drawing.layers.map((layer) => layer.width)) * this.#camera.scale;
    const refine = thinnest < 1.6 && this.moment === 1;
    await this.#paint(turn, refine && quietly ? 2 : 1);
    if (refine && !quietly) setTimeout(() => this.#paint(turn, 2), 100);
  }

  async #paint(turn, fineness) {
    const { scale, x, y } = this.#camera;
    const canvas = new OffscreenCanvas(this.canvas.width * fineness, this.canvas.height * fineness);
    const context = canvas.getContext("2d");
    const picture = { canvas, context, camera: this.#camera, moment: this.moment, turn, fineness };
    context.setTransform(scale * fineness, 0, 0, scale * fineness, x * fineness, y * fineness);
    let rested = performance.now();
    for (const [index, batch] of this.#between(0, picture.moment).entries()) {
      if (turn !== this.#turn) return;
      this.#draw(picture, batch);
      if (index % 16 === 15) createImageBitmap(canvas, 0, 0, 1, 1); // makes the browser catch up
      if (performance.now() - rested > FRAME) {
        await nextFrame();
        rested = performance.now();
      }
    }
    if (turn !== this.#turn) return;
    this.#picture = picture;
    this.#present();
  }

  #between(from, to) {
    const [first, last] = [from, to].map((moment) => Math.round(moment * this.size));
    return this.batches
      .map((one) => ({ ...one, from: Math.max(one.from, first - one.before), to: Math.min(one.to, last - one.before) }))
      .filter((one) => one.from < one.to && !this.hidden.has(one.layer.number));
  }

  #draw({ context, camera: { scale, x, y }, fineness }, batch) {
    const { number, color, width } = batch.layer;
    const [left, top, right, bottom] = batch.box;
    const inSight =
      (right + width) * scale + x > 0 && (left - width) * scale + x < this.canvas.width &&
      (bottom + width) * scale + y > 0 && (top - width) * scale + y < this.canvas.height;
    // A line of one pixel is far quicker to draw, and the finer picture puts its width right.
    const quick = fineness === 1 && width * scale < 1.6 ? Math.min(width, 0.999 / scale) : width;
    if (inSight) stroke(context, batch, this.colors[number] ?? color, quick);
    if (this.showsTravel) travel(context, batch, this.drawing.home, 0.8 / scale);
  }

  #whole() {
    const [left, top, width, height] = this.drawing.sheet;
    const border = 48 * devicePixelRatio;
    const room = [(this.canvas.width - border) / width, (this.canvas.height - border) / height];
    const scale = Math.max(Math.min(...room), 0.001);
    const x = this.canvas.width / 2 - (left + width / 2) * scale;
    return { scale, x, y: this.canvas.height / 2 - (top + height / 2) * scale };
  }

  #look(camera) {
    this.#camera = camera;
    this.#turn++;
    this.#present();
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.repaint(), 120);
  }

  #present() {
    const context = this.canvas.getContext("2d");
    const { scale, x, y } = this.#camera;
    context.reset();
    context.setTransform(scale, 0, 0, scale, x, y);
    context.fillStyle = "#00000018";
    context.fillRect(...this.drawing.sheet.map((side, index) => side + [-1, -1, 2, 4][index] / scale));
    context.fillStyle = this.drawing.paper;
    context.fillRect(...this.drawing.sheet);
    if (!this.#picture) return;
    const { canvas, camera, fineness } = this.#picture;
    const size = [canvas.width, canvas.height].map((side) => side / fineness / camera.scale);
    context.drawImage(canvas, -camera.x / camera.scale, -camera.y / camera.scale, ...size);
  }
}

// The drawing on its paper. Panning and zooming move a finished picture; a new one follows,
// a little each frame, so the page never stalls.

import { follow } from "./gestures.js";
import { batches } from "./ink.js";
import { Picture, THIN } from "./picture.js";

const FRAME = 24; // ms of drawing in one frame
const BORDER = 48; // pixels of desk round the whole page, both sides together
const CLOSEST = 400; // pixels to the millimetre
const STILL_TO_DRAW = 0.16; // how strongly the ink beyond `reach` shows, on a plot
const RING = { radius: 7, color: "#ff2f8a" }; // in pixels; it marks the carriage

export class View {
  hidden = new Set();
  colors = {};
  showsTravel = false;
  isPlot = false; // whether it shows a sheet on the plotter
  reach = null; // how many points of each layer show; null for all
  nib = null; // the index of the layer whose pen is part way; null for one at home
  home = [0, 0]; // where the carriage rests, on a plot
  /** @type {Camera | null} */
  camera = null;
  #picture = null;
  #painted = {}; // the picture's turn and reach
  #cover = null;
  #turn = 0;
  #settling;

  constructor(canvas) {
    this.canvas = canvas;
    new ResizeObserver(() => this.fit()).observe(canvas);
    follow(this);
  }

  /**
   * With `quietly`, what is there stays until the finer new picture is ready.
   * @param {Drawing} drawing
   */
  async show(drawing, quietly = false) {
    const [samePage, cover] = [String(this.drawing?.sheet) === String(drawing.sheet), this.#cover];
    this.drawing = drawing;
    this.batches = batches(drawing.layers);
    if (!samePage) this.camera = this.#whole();
    await this.repaint(quietly);
    if (cover && cover === this.#cover && !quietly) this.uncover();
  }

  // Show something else until the next drawing: `paint` gets a context in millimetres.
  cover(paint) {
    this.#cover = paint;
    this.#present();
  }

  uncover() {
    if (this.#cover) this.cover(null);
  }

  fit() {
    this.canvas.width = this.canvas.clientWidth * devicePixelRatio;
    this.canvas.height = this.canvas.clientHeight * devicePixelRatio;
    if (this.drawing) this.#look(this.#whole());
  }

  pan(dx, dy) {
    if (!this.drawing) return;
    const { x, y } = this.camera;
    this.#look({ ...this.camera, x: x + dx * devicePixelRatio, y: y + dy * devicePixelRatio });
  }

  zoom(factor, atX = this.canvas.clientWidth / 2, atY = this.canvas.clientHeight / 2) {
    if (!this.drawing) return;
    const { scale, x, y } = this.camera;
    const by = Math.min(Math.max(scale * factor, this.#whole().scale / 2), CLOSEST) / scale;
    const [u, v] = [atX * devicePixelRatio, atY * devicePixelRatio];
    this.#look({ ...this.camera, scale: scale * by, x: u + (x - u) * by, y: v + (y - v) * by });
  }

  // Going forward only adds ink to the picture that is there.
  advance(reach) {
    const { turn, reach: before } = this.#painted;
    this.reach = reach;
    if (turn !== this.#turn || !before || reach.some((points, at) => points < before[at])) return this.repaint();
    for (const batch of this.#between(before, reach)) this.#draw(this.#picture, batch);
    this.#painted.reach = reach;
    this.#present();
  }

  // Resolves once a first picture shows. Lines near a pixel wide come out pale, so a finer follows.
  async repaint(quietly = false) {
    if (!this.drawing || !this.canvas.width || !this.canvas.height) return;
    const turn = ++this.#turn;
    const thinnest = Math.min(...this.drawing.layers.map((layer) => layer.width)) * this.camera.scale;
    const refine = thinnest < THIN && (!this.reach || this.isPlot);
    await this.#paint(turn, refine && quietly ? 2 : 1);
    if (refine && !quietly) setTimeout(() => turn === this.#turn && this.#paint(turn, 2), 100);
  }

  async #paint(turn, fineness) {
    const [picture, reach] = [new Picture(this.drawing, this.camera, fineness), this.reach];
    const paint = (all, draw) => picture.inSlices(all, draw, () => turn === this.#turn, FRAME);
    if (this.isPlot) {
      await paint(this.batches, (batch) => picture.drawPlainly(batch));
      picture.fade(STILL_TO_DRAW);
    }
    if (!(await paint(this.#between(null, reach), (batch) => this.#draw(picture, batch)))) return;
    if (!reach) picture.dry();
    this.#picture = picture;
    this.#painted = { turn, reach };
    this.#present();
  }

  #between(from, to) {
    const cut = (batch, at = this.drawing.layers.indexOf(batch.layer)) =>
      ({ ...batch, from: Math.max(batch.from, from?.[at] ?? 0), to: Math.min(batch.to, to?.[at] ?? Infinity) });
    return this.batches.map((batch) => cut(batch)).filter((one) => one.from < one.to && !this.hidden.has(one.layer.number));
  }

  #draw(picture, batch) {
    picture.draw(batch, this.colors[batch.layer.number]);
    if (this.showsTravel) picture.drawTravel(batch);
  }

  #whole() {
    const [[left, top, across, down], { width, height }] = [this.drawing.sheet, this.canvas];
    const border = Math.min(BORDER * devicePixelRatio, width / 16);
    const scale = Math.max(Math.min((width - border) / across, (height - border) / down), 0.001);
    return { scale, x: width / 2 - (left + across / 2) * scale, y: height / 2 - (top + down / 2) * scale, width, height };
  }

  #look(camera) {
    this.camera = camera;
    this.#turn++;
    this.#present();
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.repaint(), 120);
  }

  #present() {
    const context = this.canvas.getContext("2d");
    const { scale, x, y } = this.camera;
    context.reset();
    context.setTransform(scale, 0, 0, scale, x, y);
    context.fillStyle = "#00000018";
    context.fillRect(...this.drawing.sheet.map((side, index) => side + [-1, -1, 2, 4][index] / scale));
    context.fillStyle = this.drawing.paper;
    context.fillRect(...this.drawing.sheet);
    if (this.#cover) return this.#cover(context);
    this.#picture?.showOn(context);
    if (this.isPlot) this.#ringCarriage(context, devicePixelRatio / scale);
  }

  #ringCarriage(context, pixel) {
    const layer = this.drawing.layers[this.nib];
    const at = layer && 2 * Math.min(this.reach[this.nib], layer.size - 1);
    const place = layer ? layer.points.subarray(at, at + 2) : this.home;
    Object.assign(context, { strokeStyle: RING.color, lineWidth: 2 * pixel });
    context.beginPath();
    context.arc(...place, RING.radius * pixel, 0, 2 * Math.PI);
    context.stroke();
  }
}

// Cropping a picture, and placing its focus, by dragging on it. Each is a box in percent of the
// whole picture: left, top, right and bottom.

import { make } from "../dom.js";
import { ask } from "../server.js";
import { changed, onChange } from "../state.js";
import { hasSetting } from "../steps.js";
import { showValues } from "./controls.js";

const TOOLS = {
  crop: { label: "Crop", hint: "Drag over the part to draw." },
  focus: { label: "Focus", hint: "Drag over the face or the subject." },
};
const GRIP = 12; // pixels: how near a corner the pointer takes hold of it
const SMALLEST = 3; // percent; less than this was a click
let tool = "crop";
let photo = { image: undefined, coming: null };
let refresh = () => {};

onChange(() => refresh());

/** @param {Step} step */
export function cropper(step) {
  const keys = Object.keys(TOOLS).filter((key) => hasSetting(step, key));
  tool = keys.includes(tool) ? tool : keys[0];
  const canvas = make("canvas", { role: "img", "aria-label": "The picture. The crop and the focus can also be typed, under Picture." });
  const corners = () => [0, 1, 2, 3].map(() => make("i"));
  const marks = Object.fromEntries(keys.map((key) => [key, make("div", { class: `mark ${key}` }, ...corners())]));
  const frame = make("div", { id: "cropper" }, canvas, ...Object.values(marks));
  const buttons = keys.map((key) => make("button", { id: `tool-${key}`, onclick: () => takeUp(key) }, TOOLS[key].label));
  const [hint, clear] = [make("span"), make("button", { class: "quiet", onclick: () => keep(step, null) }, "Clear")];

  function takeUp(key) {
    tool = key;
    refresh();
  }
  refresh = () => {
    for (const [at, key] of keys.entries()) {
      place(marks[key], boxOf(step[key]));
      marks[key].classList.toggle("held", key === tool);
      buttons[at].setAttribute("aria-pressed", String(key === tool));
    }
    hint.textContent = TOOLS[tool].hint;
    clear.hidden = !(tool in step);
    showPhoto(step, canvas);
  };
  refresh();
  frame.onpointerdown = (press) => drag(press, frame, marks[tool], step);
  return make("div", { class: "cropping" }, frame, make("div", { class: "row" }, make("div", { class: "group" }, ...buttons), hint, clear));
}

/** @param {Step} step */
async function showPhoto(step, canvas) {
  const { command, image } = step;
  if (!photo.coming || photo.image !== image) {
    const bytes = ask("photograph", { recipe: { steps: [{ command, image }] } });
    // If it cannot be read, the drawing is refused too, and says why.
    photo = { image, coming: bytes.then((png) => createImageBitmap(new Blob([png]))).catch(() => null) };
  }
  const mine = photo;
  const bitmap = await mine.coming;
  if (!bitmap || mine !== photo) return;
  Object.assign(canvas, { width: bitmap.width, height: bitmap.height }).getContext("2d").drawImage(bitmap, 0, 0);
}

// Null for a value that is no box, such as a mask's name.
function boxOf(value) {
  const sides = String(value ?? "").split(/[,\s%]+/).filter(Boolean).map(Number);
  return sides.length === 4 && sides.every(Number.isFinite) ? sides : null;
}

function place(mark, box) {
  mark.hidden = !box;
  if (box) mark.style.inset = [box[1], 100 - box[2], 100 - box[3], box[0]].map((side) => `${side}%`).join(" ");
}

function keep(step, box) {
  if (box) step[tool] = box.map((side) => +side.toFixed(1)).join(",");
  else delete step[tool];
  showValues();
  changed();
}

const within = (value, least, most) => Math.min(Math.max(value, least), most);

function drag(press, frame, mark, step) {
  const { left, top, width, height } = frame.getBoundingClientRect();
  const pointOf = ({ clientX, clientY }) => [(clientX - left) / width, (clientY - top) / height].map((share) => within(100 * share, 0, 100));
  const boxAt = grasp(boxOf(step[tool]), pointOf(press), [width, height].map((side) => (100 * GRIP) / side));
  frame.setPointerCapture(press.pointerId);
  frame.onpointermove = (move) => place(mark, boxAt(pointOf(move)));
  frame.onpointerup = frame.onpointercancel = (release) => {
    frame.onpointermove = frame.onpointerup = frame.onpointercancel = null;
    const box = boxAt(pointOf(release));
    if (release.type === "pointerup" && Math.min(box[2] - box[0], box[3] - box[1]) >= SMALLEST) keep(step, box);
    else refresh();
  };
}

/**
 * Returns the box as a function of the pointer. A corner resizes, the inside moves, and anywhere
 * else begins a new box.
 * @type {(box: number[] | null, pointer: number[], reach: number[]) => (pointer: number[]) => number[]}
 */
function grasp(box, [x, y], [reachX, reachY]) {
  const from = (u, v) => (to) => [Math.min(u, to[0]), Math.min(v, to[1]), Math.max(u, to[0]), Math.max(v, to[1])];
  if (!box) return from(x, y);
  const [left, top, right, bottom] = box;
  const [nearX, farX] = x < (left + right) / 2 ? [left, right] : [right, left];
  const [nearY, farY] = y < (top + bottom) / 2 ? [top, bottom] : [bottom, top];
  if (Math.abs(x - nearX) < reachX && Math.abs(y - nearY) < reachY) return from(farX, farY);
  if (x < left || x > right || y < top || y > bottom) return from(x, y);
  return ([toX, toY]) => {
    const [across, down] = [within(toX - x, -left, 100 - right), within(toY - y, -top, 100 - bottom)];
    return [left + across, top + down, right + across, bottom + down];
  };
}

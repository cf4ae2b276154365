// The canvas: which part of the plane it shows, and the painting of that part.

import { find } from './dom.js';

/** @import { Area, Size } from './world.js' */

const LARGEST_SCALE = 64;
const SMALLEST_SCALE = 2 ** -48;
const HORIZON = 2 ** 60;
/** From so many pixels to a cell on, cells are ruled and can be drawn. */
const RULED = 4;

export const canvas = find('#cells', HTMLCanvasElement);
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));

/** The place on the plane that is in the middle, and the pixels to a cell. */
const camera = { x: 0, y: 0, scale: 12 };
/** @type {{ area: Area, dots: OffscreenCanvas, bounds: Size | null } | undefined} */
let picture;
let isStale = true;

/** @type {(x: number, low: number, high: number) => number} */
const clamp = (x, low, high) => Math.max(low, Math.min(x, high));

/** @param {number} x @param {number} y @param {number} scale */
function look(x, y, scale) {
  Object.assign(camera, { x: clamp(x, -HORIZON, HORIZON), y: clamp(y, -HORIZON, HORIZON), scale });
  refresh();
}

/** Ask for a new picture. */
export function refresh() {
  isStale = true;
}

/** The area to be fetched, if a new picture is wanted. @returns {Area | undefined} */
export function wanted() {
  if (!isStale || !canvas.clientWidth) return;
  isStale = false;
  const zoom = Math.max(0, Math.ceil(-Math.log2(camera.scale)));
  const side = 2 ** zoom;
  const [x, y] = placeAt(0, 0).map((corner) => Math.floor(corner / side) * side);
  /** @param {number} pixels */
  const dots = (pixels) => Math.ceil(pixels / camera.scale / side) + 1;
  return { x, y, width: dots(canvas.clientWidth), height: dots(canvas.clientHeight), zoom };
}

/** @param {number} left @param {number} top Pixels from the canvas's corner. */
const placeAt = (left, top) => [
  camera.x + (left - canvas.clientWidth / 2) / camera.scale,
  camera.y + (top - canvas.clientHeight / 2) / camera.scale,
];

/** @param {number} left @param {number} top */
export const cellAt = (left, top) => placeAt(left, top).map(Math.floor);
export const middleCell = () => [camera.x, camera.y].map(Math.floor);
export const showsCells = () => camera.scale >= RULED;

/** Move the camera by so many pixels. @param {number} right @param {number} down */
export function pan(right, down) {
  look(camera.x + right / camera.scale, camera.y + down / camera.scale, camera.scale);
}

/** Move it by cells, or by more where they are too small to see. @param {number} right @param {number} down */
export function nudge(right, down) {
  const pixels = showsCells() ? camera.scale : 16;
  pan(right * pixels, down * pixels);
}

/** What is at the given pixel stays there. @param {number} factor */
export function zoom(factor, left = canvas.clientWidth / 2, top = canvas.clientHeight / 2) {
  const [x, y] = placeAt(left, top);
  const scale = clamp(camera.scale * factor, SMALLEST_SCALE, LARGEST_SCALE);
  const kept = camera.scale / scale;
  look(x + (camera.x - x) * kept, y + (camera.y - y) * kept, scale);
}

/** On the plane there is room to grow. @param {number[]} extent @param {boolean} isBounded */
export function fit([x, y, width, height], isBounded) {
  const [room, largest] = isBounded ? [0.94, LARGEST_SCALE] : [0.7, 12];
  const filling = Math.min((canvas.clientWidth || 600) / width, (canvas.clientHeight || 400) / height);
  const scale = clamp(filling * room, SMALLEST_SCALE, largest);
  look(x + width / 2, y + height / 2, scale > 1 ? Math.floor(scale) : scale);
}

/** @param {Area} area @param {Uint8Array} bits @param {Size | null} bounds */
export function show(area, bits, bounds) {
  const { width, height } = area;
  const mask = new ImageData(width, height);
  const stride = bits.length / height;
  bits.forEach((byte, index) => {
    const first = Math.floor(index / stride) * width + (index % stride) * 8;
    for (let bit = 0; byte >> bit; bit++) mask.data[(first + bit) * 4 + 3] = ((byte >> bit) & 1) * 255;
  });
  const dots = new OffscreenCanvas(width, height);
  dots.getContext('2d')?.putImageData(mask, 0, 0);
  picture = { area, dots, bounds };
  paint();
}

/** @param {string} name */
const colour = (name) => getComputedStyle(canvas).getPropertyValue(name);

/** A box of the plane in the device's pixels. @param {number[]} box */
function onCanvas([x, y, width, height]) {
  const scale = camera.scale * devicePixelRatio;
  const [left, top] = placeAt(0, 0);
  const corner = [Math.round((x - left) * scale), Math.round((y - top) * scale)];
  return /** @type {const} */ ([corner[0], corner[1], width * scale, height * scale]);
}

function paint() {
  if (!picture) return;
  const { area, dots, bounds } = picture;
  // Setting the size clears the canvas and the pen.
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const side = 2 ** area.zoom;
  pen.imageSmoothingEnabled = false;
  pen.drawImage(dots, ...onCanvas([area.x, area.y, area.width * side, area.height * side]));
  tint();
  if (showsCells() && area.zoom === 0) rule(area);
  if (bounds) frame(onCanvas([0, 0, ...bounds]));
  if (showsCells() && canvas.matches(':focus-visible')) {
    pen.strokeStyle = colour('--number');
    pen.lineWidth = 2 * devicePixelRatio;
    pen.strokeRect(...onCanvas([...middleCell(), 1, 1]));
  }
}

function tint() {
  const gradient = pen.createLinearGradient(canvas.width / 4, 0, canvas.width * 0.75, canvas.height);
  gradient.addColorStop(0, colour('--accent'));
  gradient.addColorStop(1, colour('--operator'));
  pen.globalCompositeOperation = 'source-in';
  pen.fillStyle = gradient;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.globalCompositeOperation = 'source-over';
}

/** @param {Area} area */
function rule({ x, y, width, height }) {
  const [left, top, side] = onCanvas([x, y, 1, 1]);
  const thickness = Math.ceil(devicePixelRatio / 2);
  pen.fillStyle = colour('--grid');
  for (let i = 0; i < width; i++) pen.fillRect(left + Math.round(i * side), 0, thickness, canvas.height);
  for (let i = 0; i < height; i++) pen.fillRect(0, top + Math.round(i * side), canvas.width, thickness);
}

/** Cover all that is outside a box. @param {readonly [number, number, number, number]} box */
function frame(box) {
  pen.rect(0, 0, canvas.width, canvas.height);
  pen.rect(...box);
  pen.fillStyle = colour('--well');
  pen.fill('evenodd');
  pen.strokeStyle = colour('--line');
  pen.strokeRect(...box);
}

new ResizeObserver(refresh).observe(canvas);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', refresh);
canvas.onfocus = canvas.onblur = refresh;

// What the mouse, fingers and keys do on the canvas.

import { find } from './dom.js';
import * as view from './view.js';

/** @typedef {(cell: number[]) => void} Stroke Draws on from the last cell to this one. */

const { canvas } = view;
const panTool = find('#tool-pan', HTMLInputElement);

/** @param {(cell: number[]) => Stroke} beginStroke */
function followPointers(beginStroke) {
  /** @type {Map<number, PointerEvent>} The latest news of each pointer that is down. */
  const pointers = new Map();
  /** @type {(() => Stroke) | undefined} */
  let pencil;
  /** @param {PointerEvent} event */
  const cell = (event) => view.cellAt(event.offsetX, event.offsetY);
  /** @type {(a: PointerEvent, b: PointerEvent) => number} */
  const distance = (a, b) => Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));

  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    const pans = panTool.checked || event.button !== 0 || event.shiftKey || pointers.size > 1;
    // The first cell waits for a move or a lift, since a second finger may yet make this a pinch.
    const first = cell(event);
    /** @type {Stroke | undefined} */
    let stroke;
    pencil = pans || !view.showsCells() ? undefined : () => (stroke ??= beginStroke(first));
  };
  canvas.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    if (pencil) return pencil()(cell(event));
    view.pan((last.x - event.x) / pointers.size, (last.y - event.y) / pointers.size);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) view.zoom(distance(event, other) / distance(last, other), event.offsetX, event.offsetY);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    if (event.type === 'pointerup') pencil?.();
    pencil = undefined;
    pointers.delete(event.pointerId);
  };
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 32 : 1);
    view.zoom(2 ** (-pixels / (event.ctrlKey ? 100 : 400)), event.offsetX, event.offsetY);
  };
}

/** Buttons name their own keys. @param {(cell: number[]) => Stroke} beginStroke */
function followKeys(beginStroke) {
  const buttons = [...document.querySelectorAll('button')];
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key === ' ' ? 'Space' : event.key;
    const far = event.shiftKey ? 10 : 1;
    const way = { ArrowLeft: [-far, 0], ArrowRight: [far, 0], ArrowUp: [0, -far], ArrowDown: [0, far] }[key];
    const button = buttons.find(({ dataset }) => dataset.keys?.split(' ').includes(key));
    if (way) view.nudge(way[0], way[1]);
    else if (key === 'Enter' && view.showsCells()) beginStroke(view.middleCell());
    else if (button) button.click();
    else return;
    event.preventDefault();
  };
}

/** @param {(cell: number[]) => Stroke} beginStroke Flips a cell, and draws on in its new state. */
export function start(beginStroke) {
  followPointers(beginStroke);
  followKeys(beginStroke);
}

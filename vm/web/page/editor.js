// The program's editor: a transparent field over a coloured copy, on which an error is marked.

import { element, find } from './dom.js';
import { coloured, enableBackticks } from './glyphs.js';

/** @import { Failure } from './machine.js' */

const TYPING_PAUSE = 250;

export const field = find('#program', HTMLTextAreaElement);
export const oneLiner = field.defaultValue;
const copy = element('#program-copy');
const message = element('#program-error');
const examples = find('#examples', HTMLSelectElement);

/** Put in a program, and tell nobody. @param {string} text */
export function show(text) {
  if (field.value !== text) field.value = text;
  // The blank has room for a mark at the very end.
  copy.replaceChildren(...coloured(`${field.value} `));
  examples.value = text;
  if (!examples.value) examples.selectedIndex = 0;
  field.ariaInvalid = 'false';
  message.hidden = true;
}

/** Mark the glyphs that are to blame, and put the cause under them. @param {Failure} failure */
export function complain({ message: cause, place: { from, to = 0 } }) {
  show(field.value);
  const blamed = from === undefined ? [] : [...copy.children].slice(from, Math.max(to, from + 1));
  for (const glyph of blamed) glyph.classList.add('blamed');
  message.textContent = cause;
  message.hidden = false;
  message.classList.toggle('pointing', blamed.length > 0);
  field.ariaInvalid = 'true';
  point();
}

function point() {
  const glyph = copy.querySelector('.blamed')?.getBoundingClientRect();
  const frame = copy.getBoundingClientRect();
  const middle = glyph ? glyph.x + glyph.width / 2 - frame.x : 0;
  const left = Math.max(0, Math.min(middle - 24, frame.width - message.offsetWidth));
  message.style.left = `${left}px`;
  message.style.setProperty('--tip', `${middle - left}px`);
}

/** @param {(program: string) => void} changed */
export function start(changed) {
  let timer = 0;
  /** @param {string} text @param {number} delay */
  const change = (text, delay) => {
    show(text);
    clearTimeout(timer);
    timer = setTimeout(() => changed(field.value), delay);
  };
  enableBackticks(field);
  field.addEventListener('input', () => change(field.value, TYPING_PAUSE));
  examples.onchange = () => change(examples.value, 0);
  addEventListener('resize', point);
  show(oneLiner);
}

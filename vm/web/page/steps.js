// "Step through": each part of the program, its value on a small board, and the Forth that it became.

import { element, make, offering } from './dom.js';
import { oneLiner } from './editor.js';
import { coloured } from './glyphs.js';
import { Failure, Machine } from './machine.js';

/** @typedef {{ apl: string, forth: string }} Step */
/** @typedef {number[] | { shape: number[], items: Value[] }} Value A simple scalar is the code points of its text. */

/** What the parts of the one-liner are for. They are told for as long as a program agrees with it. */
const CAPTIONS = new Map([
  ['⍵', 'The argument is the board: 1 for a live cell, 0 for a dead one. APL reads from the right.'],
  ['⊂', 'Enclose it. The next function then takes the board whole, as one item.'],
  ['¯1 0 1∘.⌽', 'Rotate it right, not at all, and left. What leaves one edge comes in at the other.'],
  [
    '¯1 0 1∘.⊖',
    'Rotate each of those down, not at all, and up. The nine boards bring every neighbour to a cell’s place.',
  ],
  [',', 'Ravel: lay the nine out in one list.'],
  ['+/', 'Add them up. Each sum counts the live cells in a block of three by three.'],
  ['3 4=', 'Find the threes and the fours. A 3 means life; a 4 does only if the cell is alive already.'],
  ['1 ⍵∨.∧', 'Combine them: any three, or a four that is live in ⍵.'],
  ['↑', 'Take the board out of its box. This is the next generation.'],
]);

const list = element('#step-list');
const stopButton = element('#steps-stop');
const againButton = element('#steps-again');

/** @type {Machine | undefined} */
let machine;
let shown = '';

/** @param {Value} value @returns {HTMLElement} */
function picture(value) {
  if (Array.isArray(value)) {
    const text = String.fromCodePoint(...value);
    const cell = make('span', 'cell', text);
    cell.dataset.level = /^[0-4]$/.test(text) ? text : 'other';
    return cell;
  }
  const kind = value.items.every(Array.isArray) ? 'array simple' : 'array nested';
  const array = make('div', kind, ...value.items.map(picture));
  array.style.setProperty('--columns', String(value.shape.at(-1) || 1));
  array.classList.toggle('vector', value.shape.length === 1);
  return array;
}

/** @param {Value} value */
function describe(value) {
  if (Array.isArray(value)) return 'a scalar';
  const { shape, items } = value;
  const kinds = ['one enclosed item', `a vector of ${shape}`, `a ${shape.join('×')} matrix`];
  const what = kinds[shape.length] ?? `a ${shape.join('×')} array`;
  return shape.length && !items.every(Array.isArray) ? `${what}, nested` : what;
}

/**
 * Text in which all is marked that the step before did not have.
 * @param {string} text @param {string} before @param {(text: string) => (Node | string)[]} dress
 */
function marked(text, before, dress) {
  const at = text.lastIndexOf(before);
  const parts = at < 0 ? [text] : [text.slice(0, at), before, text.slice(at + before.length)];
  return parts.flatMap((part, index) => {
    const [lead, core, trail] = part.split(/(\S(?:.*\S)?)/s);
    if (!core) return [lead];
    return [
      lead,
      index === 1 ? make('span', 'old', ...dress(core)) : make('mark', '', ...dress(core)),
      trail,
    ];
  });
}

/** A Forth word is not broken at its hyphens. @param {string} text */
const unbroken = (text) =>
  text.split(/( )/).map((word) => (word === ' ' ? word : make('span', 'word', word)));

/** @param {Step} step @param {Step} before */
function explanation({ apl, forth }, before) {
  const part = apl.slice(0, apl.length - before.apl.length);
  const caption = (oneLiner.endsWith(`${apl}}`) && CAPTIONS.get(part)) || '';
  return make(
    'div',
    'words',
    make('code', 'apl', ...marked(apl, before.apl, coloured)),
    make('p', '', caption),
    make('code', 'forth', ...marked(forth, before.forth, unbroken)),
  );
}

/** @param {unknown} error */
const complaint = (error) => make('p', 'error', Failure.from(error).message);

/** @param {Machine} vm @param {string} source */
async function outcome(vm, source) {
  await vm.tell('apply', [], source);
  /** @type {Value} */
  const value = JSON.parse(await vm.text('result'));
  return make('figure', '', picture(value), make('figcaption', '', describe(value)));
}

/** The body of the word that a function becomes, on one line. @param {Machine} vm @param {string} source */
async function translation(vm, source) {
  const definition = await vm.text('translation', source);
  return definition
    .replace(/^:noname\s+(\{ ⍵ \})?|;\s*$/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The expressions within a program, from the innermost outwards. @param {Machine} vm @param {string} program */
async function expressions(vm, program) {
  /** @type {number[]} */
  const starts = JSON.parse(await vm.text('parts', program));
  const end = starts.pop();
  return starts.map((start) => [...program].slice(start, end).join('').trim());
}

/** The steps up to the first that fails. @param {Machine} vm @param {string} program */
async function steps(vm, program) {
  const parts = await expressions(vm, program);
  const cards = [];
  let before = { apl: '', forth: '' };
  for (const apl of parts.length ? parts : [program]) {
    const source = parts.length ? `{${apl}}` : program;
    const step = { apl, forth: await translation(vm, source) };
    const result = await outcome(vm, source).catch(complaint);
    cards.push(make('li', '', explanation(step, before), result));
    if (result.matches('.error')) break;
    before = step;
  }
  return cards;
}

/** @param {Machine} vm @param {string} program */
async function render(vm, program) {
  const cards = await offering(stopButton, steps(vm, program)).catch((error) => [complaint(error)]);
  if (vm !== machine) return;
  list.replaceChildren(...cards);
  againButton.hidden = Boolean(list.querySelector('.error'));
}

/** @param {string} program */
export function show(program) {
  if (machine && program === shown) return;
  machine?.close();
  machine = new Machine('life.img');
  shown = program;
  render(machine, program);
}

stopButton.onclick = () => machine?.interrupt();
againButton.onclick = async () => {
  await machine?.tell('feed-back');
  if (machine) render(machine, shown);
};

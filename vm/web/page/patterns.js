// Where patterns come from: the menu, a file, the clipboard and a link. Only the image reads them.

import * as board from './board.js';
import { element, find } from './dom.js';
import * as editor from './editor.js';

/** @import { Pattern } from './world.js' */

const FIRST_PATTERN = 'gosper-gun';
const LARGEST_FILE = 100 * 2 ** 20;
const LONGEST_LINK = 500_000;

const menu = find('#patterns', HTMLSelectElement);
const picker = find('#file', HTMLInputElement);
const dialog = find('#paste-dialog', HTMLDialogElement);
const pasted = find('textarea', HTMLTextAreaElement, dialog);
let label = '';

/** @param {string} choice @returns {Pattern} */
function chosenPattern(choice) {
  if (choice === 'soup') return { seed: Math.floor(Math.random() * 2 ** 32) };
  return choice === 'empty' ? { file: 'b!' } : { builtIn: choice };
}

/** The menu names what is on the board. @param {string} choice @param {Promise<boolean>} loading */
async function labelled(choice, loading) {
  const isLoaded = await loading;
  if (isLoaded) label = choice;
  if (!board.candidate) menu.value = label;
  return isLoaded;
}

/** @param {string} choice */
const loadChoice = (choice) =>
  labelled(choice, board.load({ pattern: chosenPattern(choice), edges: board.chosenEdges() }, choice));

/** A file brings its own edges. @param {string | Uint8Array} file @param {string} name */
function loadText(file, name) {
  element('#board-tab').click();
  return labelled('', board.load({ pattern: { file } }, name));
}

/** @param {File} file */
async function loadFile(file) {
  if (file.size > LARGEST_FILE) return board.say(`${file.name}: the file is over 100 MiB`, true);
  const bytes = await file.arrayBuffer().catch((error) => board.say(`${file.name}: ${error.message}`, true));
  if (bytes) await loadText(new Uint8Array(bytes), file.name);
}

/** Take a file if there is one, or else text that was not meant for a field. @param {Event} event @param {DataTransfer | null} data */
function receive(event, data) {
  const [file, text] = [data?.files[0], data?.getData('text/plain')];
  if (!file && (!text || event.target instanceof HTMLTextAreaElement)) return;
  event.preventDefault();
  if (file) loadFile(file);
  else if (text) loadText(text, 'The text');
}

/** Open what the address carries after its #, which a browser sends to no server. */
async function followLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  const [pattern, program] = [link.get('pattern') ?? FIRST_PATTERN, link.get('program')];
  const isName = [...menu.options].some(({ value }) => value && value === pattern);
  const isLoaded = await (isName ? loadChoice(pattern) : loadText(pattern, 'The link'));
  if (!isLoaded && !board.world) await loadChoice(FIRST_PATTERN);
  if (program !== null && program !== board.world?.program) {
    editor.show(program);
    await board.follow(program);
  }
  board.play(isLoaded && !matchMedia('(prefers-reduced-motion: reduce)').matches);
}

async function copyLink() {
  const pattern = (await board.world?.write()) ?? FIRST_PATTERN;
  const link = `#${new URLSearchParams({ program: editor.field.value, pattern })}`;
  if (link.length > LONGEST_LINK) throw new Error('the pattern is too large for a link');
  history.replaceState(null, '', link);
  try {
    await navigator.clipboard.writeText(location.href);
    board.say('The link is copied. It carries the program and these cells.');
  } catch {
    board.say('The link is in the address bar. It carries the program and these cells.');
  }
}

export function start() {
  menu.onchange = () => loadChoice(menu.value);
  element('#open').onclick = () => picker.click();
  picker.onchange = () => {
    for (const file of picker.files ?? []) loadFile(file);
    picker.value = '';
  };
  element('#paste').onclick = () => {
    dialog.returnValue = '';
    dialog.showModal();
    pasted.select();
  };
  dialog.onclose = () => dialog.returnValue === 'load' && loadText(pasted.value, 'The text');
  element('#share').onclick = () => copyLink().catch((error) => board.say(`No link: ${error.message}`, true));
  document.onpaste = (event) => receive(event, event.clipboardData);
  document.ondrop = (event) => receive(event, event.dataTransfer);
  document.ondragover = (event) => event.preventDefault();
  addEventListener('hashchange', followLink);
  return followLink();
}

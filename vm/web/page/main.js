// The wiring of the page, and its tabs.

import * as board from './board.js';
import { element, rove } from './dom.js';
import * as editor from './editor.js';
import { fillGlyphBar } from './glyphs.js';
import * as patterns from './patterns.js';
import { isUnfinishedApl, Prompt } from './prompt.js';
import * as steps from './steps.js';

const prompts = [
  new Prompt(element('#forth'), 'life.img', 'forth'),
  new Prompt(element('#apl'), 'apl.img', '', isUnfinishedApl),
];
const tabs = [...element('#tabs').querySelectorAll('button')];

/** The field that the bar of glyphs types into. */
let typedIn = editor.field;
for (const field of [editor.field, ...prompts.map((prompt) => prompt.field)]) {
  field.addEventListener('focus', () => {
    typedIn = field;
  });
}

function updateSteps() {
  if (!element('#steps').hidden) steps.show(editor.field.value);
}

/** @param {HTMLElement} chosen */
function choose(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    element(`#${tab.getAttribute('aria-controls')}`).hidden = tab !== chosen;
  }
  typedIn = prompts.find(({ field }) => field.offsetParent)?.field ?? editor.field;
  if (typedIn !== editor.field) typedIn.focus();
  updateSteps();
}

for (const tab of tabs) tab.onclick = () => choose(tab);
rove(element('#tabs'));
fillGlyphBar(element('#glyphs'), () => typedIn);
editor.start((program) => {
  board.follow(program);
  updateSteps();
});
board.start();
patterns.start();

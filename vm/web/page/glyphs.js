// APL's glyphs: their colours, the bar that types them, and the backtick keys.

import { make, rove } from './dom.js';

/** Each entry is a glyph, the key that types it after a backtick, and its name. */
const GROUPS = [
  '⍵w right argument|⍺a left argument|¯2 negative number|←[ assign|⋄` next statement|∇g self|⍬} empty|⎕l quad|⍝, comment',
  '×- times|÷= divide|⌈s maximum|⌊d minimum|⍟* logarithm|○o circle|⌹+ matrix divide|⊥b decode|⊤n encode',
  '∧0 and|∨9 or|~t not|⍲) nand|⍱( nor|≤4 at most|≥6 at least|≠8 unequal|≡: match|≢" tally',
  '⌽% rotate|⊖& rotate first|⍉^ transpose|↑y mix, take|↓u split, drop|⊂z enclose|⊃x first, pick|⊆Z nest|⍴r shape|⍪< table',
  "⍳i indices|⍸I where|∊e member|⍷E find|⌷L index|⍋$ grade up|⍒# grade down|∪v union|∩c intersection|⊢\\ right|⍕' format|⍎; execute",
  '∘j compose|¨1 each|⍨T commute|⍣P power|⌿/ reduce first|⍀. scan first|⍤J rank|⍥O over|⌸K key|⌺~ stencil',
].map((group) => group.split('|').map((row) => ({ glyph: row[0], key: row[1], name: row.slice(3) })));

/** Keys for what has no button, in pairs of glyph and key. */
const OTHERS = '<3=5>7?q*p∆h|m⊣|⍛F→]⍞{'.match(/../g) ?? [];

const KEYS = new Map([
  ...GROUPS.flat().map(({ key, glyph }) => /** @type {const} */ ([key, glyph])),
  ...OTHERS.map(([glyph, key]) => /** @type {const} */ ([key, glyph])),
]);

const COLOURS = Object.entries({
  argument: /[⍺⍵∇]/,
  number: /[\d¯⍬]/,
  operator: /[∘.¨⍨⍣/⌿\\⍀⍤⍥⍛⌸⌺@]/,
  plain: /[\p{L}\s_{}()[\]←⋄:;'⍝⎕]/u,
});

/** @param {string} glyph */
const colourOf = (glyph) => COLOURS.find(([, glyphs]) => glyphs.test(glyph))?.[0] ?? 'function';

/** An element for each character. @param {string} text */
export const coloured = (text) => [...text].map((glyph) => make('span', colourOf(glyph), glyph));

/** No other way of inserting keeps the history for undoing. @param {string} text */
const type = (text) => document.execCommand('insertText', false, text);

/** @param {HTMLTextAreaElement} field */
export function enableBackticks(field) {
  field.addEventListener('input', (event) => {
    if (!(event instanceof InputEvent) || event.inputType !== 'insertText') return;
    const end = field.selectionEnd;
    const glyph = field.value[end - 2] === '`' && KEYS.get(field.value[end - 1]);
    if (!glyph) return;
    field.setSelectionRange(end - 2, end);
    // A browser refuses to edit while it is telling of an edit.
    queueMicrotask(() => type(glyph));
  });
}

/** @param {HTMLElement} bar @param {() => HTMLElement} field Where a glyph is to go. */
export function fillGlyphBar(bar, field) {
  /** @param {{ glyph: string, key: string, name: string }} entry */
  const button = ({ glyph, key, name }) => {
    const made = make('button', colourOf(glyph), glyph);
    made.title = made.ariaLabel = `${name}: \`${key}`;
    made.onmousedown = (event) => event.preventDefault();
    made.onclick = () => {
      field().focus();
      type(glyph);
    };
    return made;
  };
  bar.append(...GROUPS.map((group) => make('span', '', ...group.map(button))));
  rove(bar);
}

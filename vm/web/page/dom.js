// Finding and making elements. Text enters the page only as text nodes, so it is never markup.

/** @template {Element} T @param {string} selector @param {new () => T} type @param {ParentNode} within */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (element instanceof type) return element;
  throw new Error(`the page lacks ${selector}`);
}

/** @param {string} selector */
export const element = (selector) => find(selector, HTMLElement);

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function make(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** Show a button for stopping while `work` takes long. @template T @param {HTMLElement} button @param {Promise<T>} work */
export async function offering(button, work) {
  const timer = setTimeout(() => button.toggleAttribute('hidden', false), 500);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    button.hidden = true;
  }
}

/** Make a row of buttons one stop of the Tab key, within which the arrows move. @param {HTMLElement} row */
export function rove(row) {
  const buttons = [...row.querySelectorAll('button')];
  /** @param {EventTarget | null} stop */
  const settle = (stop) => {
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  };
  settle(buttons[0]);
  row.addEventListener('focusin', ({ target }) => settle(target));
  row.addEventListener('keydown', (event) => {
    const at = buttons.findIndex((button) => button.tabIndex === 0);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    buttons.at(next % buttons.length)?.focus();
  });
}

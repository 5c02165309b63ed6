/** Small helpers for the page. */

/**
 * Make an element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function make(name, attributes = {}, ...children) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, `${value}`);
  made.append(...children);
  return made;
}

/** @param {string} words @param {() => void} act */
function makeButton(words, act, kind = "") {
  const made = make("button", { type: "button", class: kind }, words);
  made.addEventListener("click", act);
  return made;
}

/** @typedef {HTMLElement | SVGElement} Part */

/** @param {ParentNode} root @param {string} selector */
function all(root, selector) {
  return /** @type {Part[]} */ ([...root.querySelectorAll(selector)]);
}

/** The target itself or its nearest ancestor that matches.
 * @param {EventTarget | null} target @param {string} selector */
function around(target, selector) {
  return target instanceof Element ? /** @type {Part | null} */ (target.closest(selector)) : null;
}

/** Change a text only if it differs, so that a screen reader does not repeat it.
 * @param {Node} node @param {string} words */
function write(node, words) {
  const { firstChild, childNodes } = node;
  const own = words && childNodes.length === 1 && firstChild instanceof Text ? firstChild : node;
  if (own.textContent !== words) own.textContent = words;
}

/** @param {number} value @param {number} low @param {number} high */
function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}

/** Act once the page is painted, so that a click does not wait for it. @param {() => void} act */
function whenIdle(act) {
  if ("requestIdleCallback" in window) requestIdleCallback(act, { timeout: 40 });
  else setTimeout(act, 20);
}


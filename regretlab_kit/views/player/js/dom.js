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
  setAttributes(made, attributes);
  made.append(...children);
  return made;
}

/** Set those that differ. Even a value that is set to itself makes the browser lay out again.
 * @param {Element} element @param {Record<string, string | number>} attributes */
function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
  }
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
  if (node.textContent !== words) node.textContent = words;
}

/** Show or hide a part of a picture. @param {Element} part @param {boolean} shown */
function display(part, shown) {
  if (shown) part.removeAttribute("display");
  else part.setAttribute("display", "none");
}

/** @param {number[]} values */
function total(values) {
  return values.reduce((sum, value) => sum + value, 0);
}

/** @param {number} value @param {number} low @param {number} high */
function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}

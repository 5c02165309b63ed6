/** Making one piece of the page like another, while keeping its elements, and so the focus. */

/** @typedef {() => void} Edit */

/**
 * The edits that would make the children of `old` like those of `fresh`. None is made yet.
 * @param {Node} old @param {Node} fresh @returns {Edit[]}
 */
export function patch(old, fresh) {
  const [there, wanted] = [[...old.childNodes], [...fresh.childNodes]];
  const edits = there.slice(wanted.length).map((node) => () => node.remove());
  wanted.forEach((node, i) => {
    const own = there[i];
    if (!own) edits.push(() => old.appendChild(node));
    else if (own.nodeName !== node.nodeName) edits.push(() => own.replaceWith(node));
    else if (own.isEqualNode(node)) return;
    else if (own instanceof Element && node instanceof Element) {
      edits.push(...patchAttributes(own, node), ...patch(own, node));
    } else edits.push(() => (own.nodeValue = node.nodeValue));
  });
  return edits;
}

/** The same for attributes. Whether a fold is `open` is left to the student.
 * @param {Element} old @param {Element} fresh @returns {Edit[]} */
export function patchAttributes(old, fresh) {
  const gone = old.getAttributeNames().filter((name) => !fresh.hasAttribute(name) && name !== "open");
  const changed = [...fresh.attributes].filter(({ name, value }) => old.getAttribute(name) !== value);
  return [
    ...gone.map((name) => () => old.removeAttribute(name)),
    ...changed.map(({ name, value }) => () => old.setAttribute(name, value)),
  ];
}

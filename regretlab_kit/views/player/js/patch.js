/** Making one piece of the page like another, while keeping its elements, and so the focus. */

/** Make the children of `old` like those of `fresh`. @param {Node} old @param {Node} fresh */
function patch(old, fresh) {
  const [there, wanted] = [[...old.childNodes], [...fresh.childNodes]];
  for (const node of there.slice(wanted.length)) node.remove();
  wanted.forEach((node, i) => {
    const own = there[i];
    if (!own) old.appendChild(node);
    else if (own.nodeName !== node.nodeName) own.replaceWith(node);
    else if (own.isEqualNode(node)) return;
    else if (own instanceof Element && node instanceof Element) patchElement(own, node);
    else own.nodeValue = node.nodeValue;
  });
}

/** Whether a fold is `open` is left to the student. @param {Element} old @param {Element} fresh */
function patchElement(old, fresh) {
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) setAttributes(old, { [name]: value });
  patch(old, fresh);
}

/** Clicks, drags and keys. Whatever a mouse does here, a finger and the keyboard do too. */

/** @typedef {{move: (event: PointerEvent) => void, end?: (dropped: boolean) => void}} Drag */

const SLACK = 5; // pixels that a click may wander before it is a drag

/** @param {Player} player */
function listen(player) {
  const { root } = player;
  root.addEventListener("pointerdown", (down) => {
    player.dragged = false;
    const drag = down.button === 0 && down.isPrimary ? dragFrom(player, down) : null;
    if (drag) follow(player, down, drag);
  });
  // Back and Forward leave the focus on the view, so that Space plays and does not press them again.
  root.addEventListener("mousedown", (event) => {
    if (!around(event.target, ".rl-step")) return;
    event.preventDefault();
    root.focus({ preventScroll: true });
  });
  root.addEventListener("click", (event) => {
    const hotspot = around(event.target, ".rl-hotspot");
    if (hotspot && !(player.dragged && event.detail)) press(player, hotspot);
  });
  // With no such listener, a browser would start to scroll before a drag could claim the finger.
  root.addEventListener("touchmove", () => {}, { passive: false });
  root.addEventListener("keydown", (event) => {
    if (isForNotebook(event)) return;
    event.stopPropagation();
    if (!(event.ctrlKey || event.metaKey || event.altKey) && key(player, event)) {
      event.preventDefault();
    }
  });
  // JupyterLab sees a key before we do, and ignores it only under this attribute.
  window.addEventListener(
    "keydown",
    (event) => root.toggleAttribute("data-lm-suppress-shortcuts", !isForNotebook(event)),
    { capture: true, signal: player.signal },
  );
}

/** Running a cell and saving still work from inside a view. @param {KeyboardEvent} event */
function isForNotebook({ key, shiftKey, ctrlKey, metaKey }) {
  return ((ctrlKey || metaKey) && ["s", "Enter"].includes(key)) || (shiftKey && key === "Enter");
}

/** Act on a key, and say whether it meant anything.
 * @param {Player} player @param {KeyboardEvent} event */
function key(player, { key, target, shiftKey }) {
  const number = around(target, "[data-drag]");
  const way = { ArrowUp: 1, ArrowDown: -1 }[key];
  if (number && way) return changer(player, number)?.(way * (shiftKey ? 10 : 1)) ?? false;
  if (around(target, "textarea, select, .rl-form input:not([type=checkbox])")) return false;

  const hotspot = around(target, ".rl-hotspot");
  if (hotspot && way) return focusRow(player, hotspot, -way);
  if (hotspot && [" ", "Enter"].includes(key) && press(player, hotspot)) return true;
  if (key === " " && around(target, "button, summary, a, [type=checkbox]")) return false;
  const { first, last } = player.about;
  /** @type {Record<string, () => void>} */
  const acts = {
    arrowright: () => player.step(1),
    pagedown: () => player.stepBeat(1),
    arrowleft: () => player.step(-1),
    pageup: () => player.stepBeat(-1),
    home: () => player.go(first),
    end: () => player.go(last),
    " ": () => player.toggle(),
    n: () => player.nextMark(),
    f: () => player.toggleFullScreen(),
    escape: () => player.interaction?.cancel?.(),
  };
  const act = acts[key.toLowerCase()];
  act?.();
  return !!act && key !== "Escape";
}

/** Move the focus to the nearest hotspot above or below.
 * @param {Player} player @param {Part} from @param {number} way */
function focusRow(player, from, way) {
  const here = from.getBoundingClientRect();
  const distances = all(player.scene.element, ".rl-hotspot").flatMap((hotspot) => {
    const { x, y } = hotspot.getBoundingClientRect();
    const beyond = (y - here.y) * way > here.height / 2;
    return beyond ? [{ hotspot, far: Math.hypot(2 * (x - here.x), y - here.y) }] : [];
  });
  distances.sort((a, b) => a.far - b.far)[0]?.hotspot.focus();
  return true;
}

/** Do what a hotspot is for, and say whether it is for anything.
 * @param {Player} player @param {Part} hotspot */
function press(player, hotspot) {
  const { go, send, value } = hotspot.dataset;
  if (go) player.go(Number(go));
  else if (send) player.ask({ name: send, value, once: true });
  else return player.interaction?.press?.(hotspot) ?? false;
  return true;
}

/** A function that sets a number some steps from where it stands now, if it is a number.
 * @param {Player} player @param {Part} part */
function changer(player, part) {
  const name = part.dataset.drag ?? "";
  const field = part instanceof HTMLInputElement ? part : null;
  const shown = Number((field ? field.value : part.dataset.value)?.replace("−", "-") || NaN);
  const start = field ? shown : (player.kernel?.newest(name) ?? shown); // the picture may lag
  if (!Number.isFinite(start)) return null;
  const step = Number(part.dataset.step); // a redraw may change it, but a drag must keep its pace
  let last = start;
  return (/** @type {number} */ steps) => {
    const value = Number((start + steps * step).toPrecision(15));
    if (value === last) return true;
    last = value;
    if (field && player.kernel) field.value = `${value}`;
    player.ask({ name, value });
    return true;
  };
}

/** What a drag from this press would do.
 * @param {Player} player @param {PointerEvent} down @returns {Drag | null} */
function dragFrom(player, down) {
  const ruler = around(down.target, "[data-ruler]");
  if (ruler instanceof SVGRectElement) {
    const [from, to, first, last] = (ruler.dataset.ruler ?? "").split(" ").map(Number);
    const [box, { x, width }] = [ruler.getBoundingClientRect(), ruler.getBBox()];
    const move = (/** @type {PointerEvent} */ { clientX }) => {
      const part = (x + (width * (clientX - box.x)) / box.width - from) / (to - from || 1);
      player.go(Math.round(first + clamp(part, 0, 1) * (last - first)));
    };
    return { move, end: (dropped) => dropped && !player.dragged && move(down) };
  }
  const number = around(down.target, "[data-drag]");
  // A finger drags only a number that it has tapped, and only with Python. Any other swipe scrolls.
  const tapped = player.kernel && number === document.activeElement;
  if (number && down.pointerType === "touch" && !tapped) return null;
  const change = number && changer(player, number);
  if (change) {
    const rate = Number(number.dataset.rate) / Number(number.dataset.step);
    return { move: ({ clientY }) => change(Math.round((down.clientY - clientY) * rate)) };
  }
  const hotspot = around(down.target, ".rl-hotspot");
  const carry = hotspot && player.interaction?.lift?.(hotspot);
  if (!carry) return null;
  const token = make("div", { class: "rl-token" });
  return {
    move({ clientX, clientY }) {
      const box = player.root.getBoundingClientRect();
      const zoom = box.width / player.root.offsetWidth; // a slide is scaled
      token.style.translate = `${(clientX - box.x) / zoom}px ${(clientY - box.y) / zoom}px`;
      player.root.append(token);
      const under = around(document.elementFromPoint(clientX, clientY), ".rl-hotspot");
      carry(player.root.contains(under) ? under : null);
    },
    end(dropped) {
      if (!dropped) carry(null);
      token.remove();
    },
  };
}

/** Follow a pointer until it lifts. The picture under it may be redrawn on the way.
 * @param {Player} player @param {PointerEvent} down @param {Drag} drag */
function follow(player, down, drag) {
  const done = new AbortController();
  const options = { signal: done.signal, passive: false };
  const target = /** @type {Element} */ (down.target);
  if (!around(target, "[data-ruler]")) {
    target.addEventListener("touchmove", (event) => event.preventDefault(), options);
  }
  const moved = (/** @type {PointerEvent} */ event) => {
    const far = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
    if (event.pointerId !== down.pointerId || (!player.held && far < SLACK)) return;
    player.held = target;
    player.dragged = true;
    drag.move(event);
  };
  const lifted = (/** @type {PointerEvent} */ event) => {
    if (event.pointerId !== down.pointerId) return;
    done.abort();
    drag.end?.(event.type === "pointerup");
    player.held = null;
    player.fetchSoon();
  };
  window.addEventListener("pointermove", moved, options);
  window.addEventListener("pointerup", lifted, options);
  window.addEventListener("pointercancel", lifted, options);
}

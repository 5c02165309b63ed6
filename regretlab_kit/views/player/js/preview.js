/** Double buffering. While the student looks at one picture, the next is painted over it, unseen.
 * A step then has only to reveal that, and the real scene catches up behind it a moment later. */

import { make, whenIdle } from "./dom.js";
import { Scene } from "./scene.js";

/** @typedef {import("./script.js").Panel} Panel */

// A browser may not paint what has no opacity at all.
// The last two rules are the first instant of the animations in style.css.
const PREVIEW_STYLE = `
.rl-scene {
  all: inherit; position: absolute; inset: 0; margin: 0; opacity: 0.001; pointer-events: none;
}
:host(.rl-revealed) .rl-scene { opacity: 1; }
@media (prefers-reduced-motion: no-preference) {
  .rl-fly { offset-rotate: 0deg; fill-opacity: 0.9; }
  [data-landing] { fill: var(--rl-paper); color: var(--rl-idle); }
}`;

export class Preview {
  #copy = new Scene();
  /** @type {Panel[]} what the copy shows */
  #painted = [];
  #turn = 0;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
  }

  /** Show some panels, and then paint those that are likely to be wanted next.
   * @param {Panel[]} panels @param {Panel[]} [next] */
  show(panels, next) {
    const { element } = this.scene;
    const turn = ++this.#turn;
    const catchUp = () => {
      if (turn !== this.#turn) return;
      this.scene.draw(panels);
      element.classList.remove("rl-revealed");
      if (next) whenIdle(() => turn === this.#turn && this.#paint(next));
    };
    const ready = panels.length === this.#painted.length && panels.every((p, i) => p === this.#painted[i]);
    if (!ready || this.scene.pointedAt) return catchUp(); // the copy has no highlights
    element.classList.add("rl-revealed");
    requestAnimationFrame(() => whenIdle(catchUp));
  }

  /** @param {Panel[]} panels */
  #paint(panels) {
    const [real, copy] = [this.scene.element, this.#copy.element];
    if (!copy.parentNode) {
      // Here neither the keyboard, a screen reader nor a search of the page can find the copy.
      copy.inert = true;
      real.attachShadow({ mode: "closed" }).append(make("style", {}, PREVIEW_STYLE), make("slot"), copy);
      real.classList.add("rl-buffered");
    }
    this.#copy.draw((this.#painted = panels));
  }
}

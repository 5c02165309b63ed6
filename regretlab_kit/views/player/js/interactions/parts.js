/** Picking a part of each multiset. The state's `levels` has a 0 or 1 for each block, A's first. */

interactions.parts = (player) => {
  /** The picked amounts of A, and of B. @param {number[]} picked @returns {number[][]} */
  const partsOf = (picked) => {
    /** @type {number[][]} */
    const [a, b] = player.about.facts.sides;
    return [a.filter((_, i) => picked[i]), b.filter((_, i) => picked[a.length + i])];
  };
  const sumOf = (/** @type {number[]} */ part) => part.reduce((sum, amount) => sum + amount, 0);
  /** @param {Element} part @param {boolean} shown */
  const reveal = (part, shown) =>
    shown ? part.removeAttribute("display") : part.setAttribute("display", "none");
  const cancel = () => player.update({ levels: null, caption: "" }, true);
  const again = makeButton("Show the answer", cancel);
  player.controls.buttons.prepend(again);

  /** @param {number[]} picked */
  const describe = (picked) => {
    const parts = partsOf(picked);
    const [a, b] = parts.map(sumOf);
    const said = parts.map((part, side) => {
      const name = "AB"[side];
      if (!part.length) return `Nothing is picked from ${name}.`;
      return `{${part.join(", ")}} from ${name} sums to ${sumOf(part)}.`;
    });
    if (a && a === b) said.push("They are equal, so the pair is reducible.");
    else if (a && b) said.push(`They differ by ${Math.abs(a - b)}.`);
    return said.join(" ");
  };

  return {
    cancel,

    press({ dataset }) {
      if (!dataset.block) return false;
      const levels = [...(player.state.levels ?? player.about.facts.sides.flat().fill(0))];
      levels[Number(dataset.block)] ^= 1;
      player.update({ levels, caption: describe(levels) });
      return true;
    },

    paint() {
      const { levels } = player.state;
      if (!levels) return;
      for (const block of all(player.scene.element, "[data-block]")) {
        const picked = !!levels[Number(block.dataset.block)];
        block.setAttribute("aria-pressed", `${picked}`);
        reveal(all(block, ".rl-picked")[0], picked);
      }
      const sums = partsOf(levels).map((part, side) => `${side} ${sumOf(part)}`);
      for (const ring of all(player.scene.element, "[data-sum]")) {
        reveal(ring, sums.includes(ring.dataset.sum ?? ""));
      }
    },
  };
};

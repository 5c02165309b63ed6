/** Picking a part of each multiset. The state's `levels` has a 0 or 1 for each block, A's first. */

interactions.parts = (player) => {
  /** The picked amounts of A, and of B. @param {number[]} picked @returns {number[][]} */
  const partsOf = (picked) => {
    /** @type {number[][]} */
    const [a, b] = player.about.facts.sides;
    return [a.filter((_, i) => picked[i]), b.filter((_, i) => picked[a.length + i])];
  };
  const cancel = () => player.update({ levels: null, caption: "" }, true);
  const showAnswer = () => player.update({ levels: null, caption: player.beats[0].caption }, true);
  player.controls.buttons.prepend(makeButton("Show the answer", showAnswer));
  /** @returns {number[]} */
  const picks = () => player.state.levels ?? player.about.facts.sides.flat().fill(0);

  /** @param {number[]} picked */
  const describe = (picked) => {
    const parts = partsOf(picked);
    const [a, b] = parts.map(total);
    const said = parts.map((part, side) => {
      const name = "AB"[side];
      if (!part.length) return `Nothing is picked from ${name}.`;
      return `{${part.join(", ")}} from ${name} sums to ${total(part)}.`;
    });
    if (a && a === b) said.push("They are equal, so the pair is reducible.");
    else if (a && b) said.push(`They differ by ${Math.abs(a - b)}.`);
    return said.join(" ");
  };

  return {
    cancel,

    press({ dataset }) {
      if (!dataset.block) return false;
      const levels = [...picks()];
      levels[Number(dataset.block)] ^= 1;
      player.update({ levels, caption: describe(levels) });
      return true;
    },

    paint() {
      // Python draws the answer. That is covered up until it is asked for.
      if (player.state.caption && !player.state.levels) return;
      if (!player.state.caption) write(player.caption, "Pick blocks of A, and blocks of B with the same sum.");
      const levels = picks();
      for (const block of all(player.scene.element, "[data-block]")) {
        const picked = !!levels[Number(block.dataset.block)];
        block.setAttribute("aria-pressed", `${picked}`);
        display(all(block, ".rl-picked")[0], picked);
      }
      const sums = partsOf(levels).map((part, side) => `${side} ${total(part)}`);
      for (const ring of all(player.scene.element, "[data-sum]")) {
        display(ring, sums.includes(ring.dataset.sum ?? ""));
      }
    },
  };
};

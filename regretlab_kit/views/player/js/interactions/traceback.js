/** Choosing the traceback's budget. Python has drawn the walk from every cell of the last row. */

interactions.traceback = (player) => ({
  plays: true,

  press({ dataset }) {
    if (!dataset.budget) return false;
    player.update({ budget: Number(dataset.budget) });
    player.go(player.state.position && player.about.last); // a walk that has begun is shown whole
    return true;
  },

  paint() {
    const { walks, texts } = player.about.facts;
    const walk = walks[player.state.budget];
    if (!walk) return;
    const [caption, wide, narrow] = walk[player.state.position];
    /** @type {[string, number, number, number[]][]} */
    const panels = player.root.classList.contains("rl-narrow") ? narrow : wide;
    const named = panels.map(([name, width, height, layers]) => ({ name, width, height, layers, option: "" }));
    player.scene.draw(named, texts);
    write(player.caption, caption);
  },
});

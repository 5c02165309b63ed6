/** Choosing the traceback's budget. Python has drawn the walk from every cell of the last row. */

interactions.traceback = (player) => ({
  plays: true,

  press({ dataset }) {
    if (!dataset.budget) return false;
    player.update({ budget: Number(dataset.budget) });
    player.go(player.state.position && player.about.last); // a walk that has begun is shown whole
    return true;
  },
});

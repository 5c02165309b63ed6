/** Keep the editor's table in its cell's code, so that it outlasts a new run and a restart. */

const AT_RISK = "Your changes are only in this view, and running the cell again would lose them.";

/** Returns the function to call whenever Python's controls have changed. @param {Player} player */
function tableKeeper(player) {
  const cell = new AnswerCell(player.root, "edited_table");
  const note = make("p", { class: "rl-kept", role: "status" });
  /** @type {string | undefined} as a Python literal: "..." if unchanged, and "" if too large */
  let table;

  const keep = () => {
    if (table && cell.write(table)) {
      write(note, table === "..." ? "" : "Your table is kept in the cell above.");
    } else if (table === "...") write(note, "");
    else if (table && !note.contains(offer)) note.replaceChildren(`${AT_RISK} `, offer);
    else if (!table) write(note, `${AT_RISK} Save the editor's .problem with rl.write.`);
  };
  const offer = makeButton("Keep them in the cell", () => {
    cell.addTableVariable();
    if (cell.read()) keep();
    else note.replaceChildren("To keep them, pass this to edit: ", make("code", {}, `edited=${table}`));
  });
  return () => {
    const [last, now] = [table, all(player.form.element, "[data-table]")[0]?.dataset.table];
    table = now;
    if (now === last) return;
    player.below.append(note);
    // A view that has just been opened may be older than its cell, and so writes nothing there.
    if (last !== undefined || !cell.read()) keep();
  };
}

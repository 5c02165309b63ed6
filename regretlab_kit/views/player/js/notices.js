/** What the student is told when something fails, or needs a Python that is not there. */

const RUN_CELL = "run this cell with Shift+Enter.";
const SILENT = `Python has not answered. If it is busy, wait. If it was restarted, ${RUN_CELL}`;

class Notices {
  alert = make("p", { class: "rl-note rl-bad", role: "alert" });
  /** Warnings that stand until their cause is gone, with the most pressing first. */
  #standing = { silent: "", error: "" };

  /** Show a passing warning, or with none given, go back to any that stands. */
  warn(message = Object.values(this.#standing).find(Boolean) ?? "") {
    write(this.alert, message);
  }

  /** Raise a standing warning, or with "", withdraw it.
   * @param {"silent" | "error"} cause @param {string} message */
  set(cause, message) {
    if (this.#standing[cause] === message) return;
    this.#standing[cause] = message;
    this.warn();
  }

  /** Warn that something needs Python, and say how to get it. @param {string} why */
  needPython(why) {
    this.warn(`${why} ${advice()}`);
  }
}

/** How to get Python, from where this player is. */
function advice() {
  if (document.querySelector("a.rl-run")) return "To start it, choose “Run this lesson” on this page.";
  const config = document.getElementById("jupyter-config-data")?.textContent ?? "";
  if (config.includes("federated_extensions") && !config.includes("anywidget")) {
    return "This Jupyter server lacks anywidget. To see the cure, run `!regretlab doctor` in a cell.";
  }
  if ("Jupyter" in window || (config && !config.includes('"voila"'))) return `To start it, ${RUN_CELL}`;
  return `This page has none: open the notebook in Jupyter, and ${RUN_CELL}`;
}

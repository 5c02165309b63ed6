/** What the student is told when something fails, or needs a Python that is not there. */

const RUN_CELL = "run this cell with Shift+Enter.";
const SILENT = `Python has not answered. If it is busy, wait. If it was restarted, ${RUN_CELL}`;
const UNSAVED =
  "Changes here are not being saved, since the notebook was reopened after this cell ran. " +
  "Run the cell again before you go on.";

class Notices {
  alert = make("p", { class: "rl-note rl-bad", role: "alert" });
  limits = make("p", { class: "rl-limits" });
  #error = "";
  #unsaved = "";

  /** Show a warning, or with none given, go back to Python's last error. */
  warn(message = this.#error || this.#unsaved) {
    write(this.alert, message);
  }

  /** Show what went wrong in Python, if anything did. @param {string} message */
  fail(message) {
    this.#error = message;
    this.warn();
  }

  /** Say whether the notebook's copy of the view has fallen behind. @param {boolean} behind */
  unsaved(behind) {
    if (behind === !!this.#unsaved) return;
    this.#unsaved = behind ? UNSAVED : "";
    this.warn();
  }

  /** @param {boolean} silent */
  silence(silent) {
    if (silent) this.warn(SILENT);
    else if (this.alert.textContent === SILENT) this.warn();
  }

  /** Warn that something needs Python, and say how to get it. @param {string} why */
  needPython(why) {
    this.warn(`${why} ${advice()}`);
  }

  /** Say so before the student tries it. @param {string[]} needs */
  stateLimits(needs) {
    write(this.limits, needs.length ? [...needs, advice()].join(" ") : "");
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

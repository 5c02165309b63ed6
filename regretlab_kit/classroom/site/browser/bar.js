// The bar above a live lesson. It shows the kernel's status, saves each change in the browser's
// storage, and has a Download button. JupyterLite's application is `window.jupyterapp`.

(() => {
  const HOME = new URL("..", location.href).href; // the URL of live/
  const ADDRESS = new URLSearchParams(location.search);
  const SAVE_AFTER_MS = 700;
  const WORKING_AFTER_MS = 1000;
  const STUCK_AFTER_MS = 45_000; // longer than any check should take

  const bar = document.createElement("aside");
  bar.id = "rl-bar";
  bar.ariaLabel = "This course";
  bar.innerHTML = `
    <a href="../../index.html">All lessons</a>
    <span id="rl-python" role="status">Loading…</span>
    <button id="rl-restart" hidden>Restart Python</button>
    <span id="rl-saved"></span>
    <button id="rl-download" hidden>Download</button>
    <details>
      <summary>Where is my work?</summary>
      <div>
        <p>Your work is kept in this browser, on this device, and is sent nowhere. It outlasts a
          reload, and an update of the site. A private window forgets it, and so does clearing
          the browser's data.</p>
        <p>To keep a copy or hand it in, press <b>Download</b>. To bring a notebook back, or to add
          a table of your own, press Upload in <a href="../tree/index.html">your files</a>.</p>
        <button id="rl-afresh" hidden>Keep my copy, and start this lesson afresh</button>
      </div>
    </details>
    <p id="rl-newer" hidden>This lesson has been updated since you began it.
      <button id="rl-update">Keep my copy, and open the new one</button></p>`;
  document.body.prepend(bar);
  new ResizeObserver(() => {
    document.body.style.setProperty("--rl-bar-height", `${bar.offsetHeight}px`);
    dispatchEvent(new Event("resize")); // so that Jupyter recomputes its layout
  }).observe(bar);

  /** @param {string} name */
  const element = (name) => /** @type {HTMLElement} */ (bar.querySelector(`#rl-${name}`));

  /**
   * @param {string} name
   * @param {() => unknown} action
   */
  function showButton(name, action) {
    element(name).hidden = false;
    element(name).onclick = action;
  }

  /**
   * @param {"loading" | "ready" | "stuck" | "failed"} state
   * @param {string} text
   */
  function showStatus(state, text) {
    bar.dataset.python = state;
    // A screen reader may announce every assignment, so assign only a text that differs.
    if (element("python").textContent !== text) element("python").textContent = text;
  }

  /**
   * Keep the bar in step with the kernel's status, and offer a restart if it stays busy for long.
   * @param {any} session The notebook's ISessionContext.
   */
  function reportPython(session) {
    let timer = 0;
    const stuck = () => {
      showStatus("stuck", "Python is still working. An endless loop needs a restart.");
      showButton("restart", () => session.restartKernel());
    };
    const working = () => {
      showStatus("ready", "Python is working…");
      timer = window.setTimeout(stuck, STUCK_AFTER_MS);
    };
    const report = () => {
      clearTimeout(timer);
      element("restart").hidden = true;
      const status = session.session?.kernel?.status;
      if (status === "idle") {
        showStatus("ready", "Python is ready.");
      } else if (status === "busy") {
        timer = window.setTimeout(working, WORKING_AFTER_MS);
      } else if (bar.dataset.python !== "failed") {
        showStatus("loading", "Python is loading. The pictures work.");
      }
    };
    session.statusChanged.connect(report);
    report();
  }

  /**
   * Save shortly after each change. Jupyter's own autosave waits for two minutes by default.
   * @param {any} context The notebook's DocumentRegistry.IContext.
   * @returns {() => Promise<void>} A function that saves now.
   */
  function keepSaved(context) {
    let timer = 0;
    let saving = Promise.resolve();
    const write = async () => {
      try {
        await context.save();
        // If the timer is set, there has been another change since this save began.
        if (!timer) element("saved").textContent = "Saved in this browser.";
      } catch {
        element("saved").textContent = "Not saved! Download it.";
      }
    };
    const save = () => {
      clearTimeout(timer);
      timer = 0;
      saving = saving.then(write); // wait for the previous save, so that two never overlap
      return saving;
    };
    context.model.contentChanged.connect(() => {
      element("saved").textContent = "Saving…";
      timer ||= window.setTimeout(save, SAVE_AFTER_MS);
    });
    element("saved").textContent = "Saved in this browser.";
    return save;
  }

  /**
   * Download what is on the screen, which works even when the browser's storage does not.
   * @param {any} context
   */
  function download(context) {
    const text = JSON.stringify(context.model.toJSON(), null, 1);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
    link.download = context.path.split("/").pop();
    link.click();
  }

  /**
   * Rename the student's copy of a lesson, and open the site's. JupyterLite reads a file from the
   * site only if the browser's storage has none of that name.
   * @param {any} contents Jupyter's ContentsManager.
   * @param {string} path
   */
  async function startAfresh(contents, path) {
    const { content } = await contents.get("", { content: true });
    const taken = new Set(content.map((/** @type {{path: string}} */ file) => file.path));
    const copy = (/** @type {number} */ n) => path.replace(/\.ipynb$/, `-my-copy-${n}.ipynb`);
    let n = 1;
    while (taken.has(copy(n))) n += 1;
    await contents.rename(path, copy(n));
    await fetch(`${HOME}files/${path}`, { cache: "reload" }); // refresh the HTTP cache
    location.href = `${HOME}notebooks/index.html?path=${encodeURIComponent(path)}`;
  }

  /**
   * Open the static page for a lesson's link to docs/NAME.md, since JupyterLite lacks that file.
   * @param {MouseEvent} event
   */
  function openDocs(event) {
    const link = event.target instanceof Element && event.target.closest("a");
    if (!link || !link.href.startsWith(HOME)) return;
    const found = link.href.match(/docs\/([\w-]+)\.md(.*)/);
    if (!found) return;
    event.preventDefault();
    event.stopPropagation();
    open(`${HOME}../docs/${found[1]}.html${found[2]}`);
  }

  /**
   * Reload the page once if a forced reload has bypassed the service worker. Python needs that
   * worker to read and write the student's files.
   */
  async function regainServiceWorker() {
    const workers = navigator.serviceWorker;
    const bypassed = (await workers?.getRegistration())?.active && !workers.controller;
    const tried = sessionStorage.getItem("regretlab reloaded");
    sessionStorage.setItem("regretlab reloaded", bypassed ? "yes" : "");
    if (bypassed && !tried) location.reload();
  }

  /**
   * Go to the exercise that the address names, with its `...` selected, ready to be typed over.
   * @param {any} notebook Jupyter's Notebook widget.
   */
  async function openExercise(notebook) {
    // A student's copy may be an earlier release's, so the address gives each key that it has had.
    const keys = ADDRESS.get("exercise")?.split(",") ?? [];
    const textOf = (/** @type {any} */ cell) => cell.model.sharedModel.getSource();
    const checksIt = (/** @type {any} */ cell) =>
      keys.some((key) => textOf(cell).includes(`\nrl.exercise("${key}").check(`));
    const cell = notebook.widgets.find(checksIt);
    if (!cell) return;
    notebook.activeCellIndex = notebook.widgets.indexOf(cell);
    await cell.ready;
    const blank = textOf(cell).indexOf(" ...") + 1;
    const [start, end] = [blank, blank + 3].map((offset) => cell.editor.getPositionAt(offset));
    if (blank) cell.editor.setSelection({ start, end });

    // As it starts, Jupyter moves the focus and the views above grow. So hold the cell in place
    // until the student takes over.
    const hold = setInterval(() => {
      notebook.mode = "edit";
      cell.editor.focus();
      cell.node.scrollIntoView({ block: "center" });
    }, 100);
    for (const event of ["wheel", "pointerdown", "keydown"]) {
      addEventListener(event, () => clearInterval(hold), { once: true, capture: true });
    }
  }

  async function main() {
    if (location.protocol === "file:") {
      showStatus("failed", "Python needs a web server. In the site's folder: python -m http.server");
      return;
    }
    if (document.body.dataset.notebook !== "notebooks") {
      showStatus("ready", "These files are kept in this browser.");
      return;
    }
    showStatus("loading", "Python is loading.");
    addEventListener("click", openDocs, true);
    regainServiceWorker();
    // python.js reports a failure to load on this channel, which all of the site's tabs share.
    new BroadcastChannel(`regretlab ${HOME}`).onmessage = ({ data }) => {
      if (bar.dataset.python !== "loading") return; // it came from another tab
      showStatus("failed", `Python did not load: ${data}. Check your connection, and reload.`);
    };
    /** @type {any} */
    const page = window;
    while (!page.jupyterapp?.shell.currentWidget?.context) {
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    const { context, content } = page.jupyterapp.shell.currentWidget;
    await context.ready;
    openExercise(content);
    reportPython(context.sessionContext);
    const save = keepSaved(context);
    showButton("download", () => download(context));

    const { editions } = await (await fetch(`${HOME}course.json`, { cache: "no-cache" })).json();
    if (context.path in editions) {
      const { contents } = page.jupyterapp.serviceManager;
      const afresh = () => save().then(() => startAfresh(contents, context.path));
      showButton("afresh", afresh);
      showButton("update", afresh);
      const edition = context.model.getMetadata("regretlab_edition");
      element("newer").hidden = !edition || edition === editions[context.path];
    }
  }

  main();
})();

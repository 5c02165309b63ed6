// The bar above a live lesson. It says what Python is doing and where the work is kept, saves
// each change, and offers the download. JupyterLite's application is `window.jupyterapp`.

(() => {
  const HOME = new URL("..", location.href).href;
  const SAVE_EVERY_MS = 700;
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
    dispatchEvent(new Event("resize")); // Jupyter lays itself out again
  }).observe(bar);

  /** @param {string} name */
  const part = (name) => /** @type {HTMLElement} */ (bar.querySelector(`#rl-${name}`));

  /**
   * @param {string} name
   * @param {() => unknown} action
   */
  function offer(name, action) {
    part(name).hidden = false;
    part(name).onclick = action;
  }

  /**
   * @param {"loading" | "ready" | "stuck" | "failed"} state
   * @param {string} text
   */
  function say(state, text) {
    bar.dataset.python = state;
    if (part("python").textContent !== text) part("python").textContent = text;
  }

  /** @param {any} session The notebook's ISessionContext. */
  function reportPython(session) {
    let timer = 0;
    const stuck = () => {
      say("stuck", "Python is still working. An endless loop needs a restart.");
      offer("restart", () => session.restartKernel());
    };
    const working = () => {
      say("ready", "Python is working…");
      timer = window.setTimeout(stuck, STUCK_AFTER_MS);
    };
    const report = () => {
      clearTimeout(timer);
      part("restart").hidden = true;
      const status = session.session?.kernel?.status;
      if (status === "idle") {
        say("ready", "Python is ready.");
      } else if (status === "busy") {
        timer = window.setTimeout(working, WORKING_AFTER_MS);
      } else if (bar.dataset.python !== "failed") {
        say("loading", "Python is loading. The pictures work.");
      }
    };
    session.statusChanged.connect(report);
    report();
  }

  /**
   * Save at each change, since Jupyter's own autosave waits for two minutes.
   * @param {any} context The notebook's DocumentRegistry.IContext.
   * @returns {() => Promise<void>} A function that saves now.
   */
  function keepSaved(context) {
    let timer = 0;
    let savedAt = 0;
    let saving = Promise.resolve();
    const save = () => {
      clearTimeout(timer);
      timer = 0;
      savedAt = Date.now();
      saving = saving
        .then(() => context.save())
        .then(
          () => void (timer || (part("saved").textContent = "Saved in this browser.")),
          () => void (part("saved").textContent = "Not saved! Download it."),
        );
      return saving;
    };
    context.model.contentChanged.connect(() => {
      part("saved").textContent = "Saving…";
      timer ||= window.setTimeout(save, Math.max(0, savedAt + SAVE_EVERY_MS - Date.now()));
    });
    part("saved").textContent = "Saved in this browser.";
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
   * The browser's copy of a lesson hides the site's, so rename it, and open the site's.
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
    await fetch(`${HOME}files/${path}`, { cache: "reload" });
    location.href = `${HOME}notebooks/index.html?path=${encodeURIComponent(path)}`;
  }

  /**
   * A lesson's link to docs/NAME.md names no file here, so send it to the site's page for that.
   * @param {MouseEvent} event
   */
  function openDocs(event) {
    const link = event.target instanceof Element && event.target.closest("a");
    const found = link && link.href.startsWith(HOME) && link.href.match(/docs\/([\w-]+)\.md(.*)/);
    if (!found) return;
    event.preventDefault();
    event.stopPropagation();
    open(`${HOME}../docs/${found[1]}.html${found[2]}`);
  }

  /** A forced reload bypasses the service worker, through which Python reaches the files. */
  async function regainServiceWorker() {
    const workers = navigator.serviceWorker;
    const bypassed = (await workers?.getRegistration())?.active && !workers.controller;
    const tried = sessionStorage.getItem("regretlab reloaded");
    sessionStorage.setItem("regretlab reloaded", bypassed ? "yes" : "");
    if (bypassed && !tried) location.reload();
  }

  async function main() {
    if (location.protocol === "file:") {
      say("failed", "Python needs a web server. In the site's folder: python -m http.server");
      return;
    }
    if (document.body.dataset.notebook !== "notebooks") {
      say("ready", "These files are kept in this browser.");
      return;
    }
    say("loading", "Python is loading.");
    addEventListener("click", openDocs, true);
    regainServiceWorker();
    new BroadcastChannel(`regretlab ${HOME}`).onmessage = ({ data }) => {
      if (bar.dataset.python !== "loading") return; // it came from another tab
      say("failed", `Python did not load: ${data}. Check your connection, and reload.`);
    };
    /** @type {any} */
    const page = window;
    while (!page.jupyterapp?.shell.currentWidget?.context) {
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    const { context } = page.jupyterapp.shell.currentWidget;
    await context.ready;
    reportPython(context.sessionContext);
    const save = keepSaved(context);
    offer("download", () => download(context));

    const { editions } = await (await fetch(`${HOME}course.json`, { cache: "no-cache" })).json();
    if (context.path in editions) {
      const { contents } = page.jupyterapp.serviceManager;
      const afresh = () => save().then(() => startAfresh(contents, context.path));
      offer("afresh", afresh);
      offer("update", afresh);
      const mine = context.model.getMetadata("regretlab_edition");
      part("newer").hidden = !mine || mine === editions[context.path];
    }
  }

  main();
})();

// Starts the course's Python, in the kernel's worker.
//
// JupyterLite takes this file for Pyodide's own pyodide.js. It starts the real one, wherever that
// is hosted, with our wheels added to its lock. So a build needs no network, and nobody types %pip.

/**
 * @typedef {{name: string, file_name: string, imports: string[], depends: string[]}} Package
 * @typedef {{pyodide: string, packages: Package[], atStart: string[], onImport: string[]}} Course
 */

(() => {
  /** @type {any} */
  const worker = globalThis;

  // Without jedi, which is 1.7 MB and slow to import, Tab completes from the live objects.
  const START = `
import json, os, pathlib, runpy, sysconfig
hook = sysconfig.get_path("purelib") + "/regretlab_kit/classroom/site/browser/on_import.py"
runpy.run_path(hook)["install"](wheels)
startup = pathlib.Path.home() / ".ipython/profile_default/startup"
startup.mkdir(parents=True)
(startup / "course.py").write_text("get_ipython().Completer.use_jedi = False")
`;

  /** @param {string} address */
  async function fetchJson(address) {
    const response = await fetch(address, { cache: "no-cache" }).catch(() => null);
    if (!response?.ok) throw new Error(`${address} could not be fetched`);
    return response.json();
  }

  /**
   * The named packages, and all that they depend on.
   * @param {Record<string, Package>} packages
   * @param {string[]} names
   */
  function withDependencies(packages, names) {
    const found = new Set(names.map((name) => packages[name]));
    for (const { depends } of found) {
      for (const name of depends) found.add(packages[name.toLowerCase().replaceAll("_", "-")]);
    }
    return [...found];
  }

  /**
   * Not every host knows the type of a .wasm file, and Pyodide waits for ever if it cannot compile.
   * @returns {Promise<never>} Rejected if compiling fails.
   */
  function watchCompiler() {
    const instantiate = WebAssembly.instantiateStreaming;
    const headers = { "Content-Type": "application/wasm" };
    return new Promise((_, reject) => {
      WebAssembly.instantiateStreaming = (fetching, imports) => {
        const typed = Promise.resolve(fetching).then(({ body }) => new Response(body, { headers }));
        const compiling = instantiate(typed, imports);
        compiling.catch(() => reject(new Error("pyodide.asm.wasm could not be fetched or run")));
        return compiling;
      };
    });
  }

  /** @param {string} home The address of the folder that holds this file. */
  async function start(home) {
    /** @type {Course} */
    const course = await fetchJson(`${home}course.json`);
    const source = new URL(course.pyodide, home).href;
    const lock = await fetchJson(`${source}pyodide-lock.json`);
    for (const entry of course.packages) {
      lock.packages[entry.name] = { ...entry, file_name: home + entry.file_name };
    }

    worker.importScripts(`${source}pyodide.js`); // this replaces our loadPyodide with the real one
    const starting = worker.loadPyodide({
      indexURL: source,
      lockFileURL: URL.createObjectURL(new Blob([JSON.stringify(lock)])),
      packages: course.atStart,
    });
    const pyodide = await Promise.race([starting, watchCompiler()]);
    const needed = withDependencies(lock.packages, course.atStart);
    const lost = needed.find(({ name }) => !(name in pyodide.loadedPackages));
    if (lost) throw new Error(`${lost.file_name} could not be fetched, or is altered`);

    const wheels = withDependencies(lock.packages, course.onImport).flatMap((entry) =>
      entry.imports.map((module) => [
        module,
        { ...entry, file_name: new URL(entry.file_name, source).href },
      ]),
    );
    const globals = pyodide.toPy({ wheels: JSON.stringify(Object.fromEntries(wheels)) });
    pyodide.runPython(START, { globals });
    return pyodide;
  }

  /** @param {{indexURL: string}} options */
  worker.loadPyodide = ({ indexURL }) =>
    start(indexURL).catch((error) => {
      new BroadcastChannel(`regretlab ${indexURL}`).postMessage(error.message); // for bar.js
      throw error;
    });
})();

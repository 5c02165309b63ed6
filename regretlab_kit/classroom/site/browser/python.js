// Starts Pyodide in the kernel's worker, with our wheels added to its lock file.
//
// The setting `pyodideUrl` names this file, so the kernel calls the loadPyodide at the end of it,
// which calls the real one. The lock file is extended here, and not when the site is built, so that
// a build needs no network even if Pyodide is on another host. Students then need no %pip.

/**
 * @typedef {{name: string, file_name: string, imports: string[], depends: string[]}} Package
 * @typedef {{pyodide: string, packages: Package[], atStart: string[], onImport: string[]}} Course
 */

(() => {
  /** @type {any} */
  const worker = globalThis;

  // Python to run before the kernel starts. It installs the import hook, whose file is run by path
  // so that regretlab is not imported yet. It also tells IPython to complete names without jedi,
  // which is left out because it is 1.7 MB and slow to import.
  const SETUP = `
import pathlib, runpy, sys, sysconfig
hook = sysconfig.get_path("purelib") + "/regretlab_kit/classroom/site/browser/on_import.py"
sys.meta_path.append(runpy.run_path(hook)["FetchOnImport"](packages))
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
   * Select the named packages of a lock file, and all that they depend on.
   * @param {Record<string, Package>} packages
   * @param {string[]} names
   */
  function withDependencies(packages, names) {
    const found = new Set(names.map((name) => packages[name]));
    // A loop over a Set also visits the items that are added during the loop.
    for (const { depends } of found) {
      for (const name of depends) found.add(packages[name.toLowerCase().replaceAll("_", "-")]);
    }
    return [...found];
  }

  /**
   * Wrap the function with which Pyodide compiles itself, for two reasons. Some hosts serve .wasm
   * files with a wrong Content-Type, which the browser refuses. And when compiling fails, the
   * promise from loadPyodide never settles, so the failure could not be reported.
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

  /**
   * Start Pyodide, load the packages that every lesson needs, and return it.
   * @param {string} home The URL of the folder that holds this file.
   */
  async function start(home) {
    /** @type {Course} */
    const course = await fetchJson(`${home}course.json`);
    const source = new URL(course.pyodide, home).href;
    const lock = await fetchJson(`${source}pyodide-lock.json`);
    for (const wheel of course.packages) {
      lock.packages[wheel.name] = { ...wheel, file_name: home + wheel.file_name };
    }

    worker.importScripts(`${source}pyodide.js`); // this replaces our loadPyodide with the real one
    const starting = worker.loadPyodide({
      indexURL: source,
      lockFileURL: URL.createObjectURL(new Blob([JSON.stringify(lock)])),
      packages: course.atStart,
    });
    const pyodide = await Promise.race([starting, watchCompiler()]);

    // Pyodide only logs a package that fails to load, so check that they are all there.
    for (const { name, file_name } of withDependencies(lock.packages, course.atStart)) {
      if (!(name in pyodide.loadedPackages)) {
        throw new Error(`${file_name} could not be fetched, or is altered`);
      }
    }

    /** @type {Record<string, Package>} */
    const byModule = {};
    for (const wheel of withDependencies(lock.packages, course.onImport)) {
      for (const module of wheel.imports) {
        byModule[module] = { ...wheel, file_name: new URL(wheel.file_name, source).href };
      }
    }
    pyodide.runPython(SETUP, { globals: pyodide.toPy({ packages: JSON.stringify(byModule) }) });
    return pyodide;
  }

  /** @param {{indexURL: string}} options */
  worker.loadPyodide = ({ indexURL }) =>
    start(indexURL).catch((error) => {
      new BroadcastChannel(`regretlab ${indexURL}`).postMessage(error.message); // bar.js shows it
      throw error;
    });
})();

// A JupyterLab extension that needs no build step. JupyterLab loads this file as a webpack
// "container": it calls `init` with the packages that it shares, then `get` for the plugins.
(() => {
  const beside = (name, here = document.currentScript.src) => new URL(name, here).href;
  const [course, ...styles] = ["course.js", "course.css", "slides.css"].map((name) => beside(name));
  let shared;

  const load = async (name) => (await Object.values(shared[name])[0].get())();

  (window._JUPYTERLAB ??= {}).tolkit = {
    init: (packages) => void (shared = packages),
    async get() {
      for (const href of styles) {
        const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
        document.head.append(link);
      }
      const plugin = (await import(course)).plugin(await load("@jupyterlab/notebook"));
      return () => ({ __esModule: true, default: plugin });
    },
  };
})();

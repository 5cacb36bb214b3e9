// Runs the page's compiled module as a solver. The site builder puts Go's
// wasm_exec.js in front of this.

addEventListener(
  "message",
  /** @param {MessageEvent<{module: WebAssembly.Module, version: string}>} event */
  ({ data }) => {
    const version = "{{.Version}}";
    if (data.version !== version) throw new Error(`the page is release ${data.version}, but its worker is ${version}`);

    const go = new Go();
    go.exit = (status) => reportError(new Error(`the solver ended with status ${status}`));
    // Without an await, Go is listening before the page's next message is delivered.
    go.run(new WebAssembly.Instance(data.module, go.importObject)).catch(reportError);
  },
  { once: true },
);

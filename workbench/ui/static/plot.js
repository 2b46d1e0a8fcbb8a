// One copy of plotly.js serves every plot on the page, and comes from the kernel rather than a CDN.
function plotly(model) {
  globalThis.workbenchPlotly ??= new Promise((resolve, reject) => {
    // A kernel that is restarted meanwhile never answers; the next plot then asks again.
    const timer = setTimeout(() => ((globalThis.workbenchPlotly = null), reject(new Error("no plotly.js"))), 60000);
    model.on("msg:custom", async (message, buffers) => {
      if (!message.plotly) return;
      clearTimeout(timer);
      const stream = new Blob(buffers).stream().pipeThrough(new DecompressionStream("gzip"));
      const module = { exports: {} };
      new Function("module", "exports", "define", await new Response(stream).text())(module, module.exports);
      resolve(module.exports);
    });
    model.send({ action: "need_plotly" });
  });
  return globalThis.workbenchPlotly;
}

const CONFIG = { displayModeBar: false, doubleClick: "reset" };

// Plotly's own legend takes up to half of a small card.
function legendOf(traces, layout) {
  return traces
    .filter((trace) => trace.name && trace.showlegend !== false)
    .map(({ name, type, mode, line, marker, fill }, index) => {
      const key = h("i", { className: type === "bar" || mode === "markers" ? "wb-bar" : (line?.dash ?? "solid") === "solid" ? "" : "wb-dashed" });
      if (fill && line?.width === 0) key.className = "wb-area";
      if (mode === "markers") key.dataset.symbol = marker?.symbol ?? "circle";
      key.style.color = marker?.color ?? line?.color ?? layout.template?.layout?.colorway?.[index] ?? "";
      return h("span", {}, key, name.replaceAll("&#36;", "$").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&"));
    });
}

// Each axis that can move, with its range as drawn: on a logarithmic one, that is in decades.
const freeAxes = (plot) => Object.entries(plot._fullLayout).filter(([name, axis]) => /^[xy]axis\d*$/.test(name) && !axis.fixedrange);

function render({ model, el }) {
  const legend = h("div", { className: "wb-legend" });
  const help = "Arrows pan, + and − zoom, Home resets. Or drag to zoom, and double-click to reset";
  const plot = h("div", { role: "application", "aria-label": `${model.get("title")}, the plot`, "aria-description": help });
  let waiting, subject;
  let [ranges, resets] = [{}, 0]; // the ranges that the keys have set
  const draw = async (body = plot.parentNode) => {
    if (waiting) return;
    waiting = true;
    const Plotly = await plotly(model).finally(() => (waiting = false));
    const { data, layout } = JSON.parse(model.get("content"));
    const isFirst = !plot.parentNode;
    if (isFirst) body.append(legend, plot);
    legend.replaceChildren(...legendOf(data, layout));
    const size = { width: body.clientWidth, height: body.clientHeight - legend.offsetHeight, margin: { t: 6 } };
    // The zoom survives a slider, but not a change of what is plotted.
    const uirevision = JSON.stringify([model.get("menus"), layout.uirevision, resets]);
    if (uirevision !== subject) [subject, ranges] = [uirevision, {}];
    for (const [name, range] of Object.entries(ranges)) layout[name] = { ...layout[name], range: [...range], autorange: false };
    Plotly.react(plot, data, { ...layout, ...size, uirevision, showlegend: false }, CONFIG);
    plot.tabIndex = freeAxes(plot).length ? 0 : -1;
    if (isFirst) plot.on("plotly_doubleclick", () => setTimeout(reset));
  };
  const reset = () => (resets++, draw());
  const move = (steps, factor) => {
    for (const [name, axis] of freeAxes(plot)) {
      const [low, high] = axis.range.map((end) => axis.r2l(end));
      const middle = (low + high) / 2 + ((high - low) * steps[name[0]]) / 10;
      ranges[name] = [-0.5, 0.5].map((side) => axis.l2r(middle + (side * (high - low)) / factor));
    }
    draw();
  };
  onViewKeys(plot, { pan: (x, y) => move({ x, y }, 1), zoom: (factor) => move({ x: 0, y: 0 }, factor), reset });
  plot.onpointerdown = () => plot.focus({ preventScroll: true, focusVisible: false }); // plotly would keep the click from doing so
  const close = card(model, el, draw);
  return () => (close(), plot.parentNode && globalThis.workbenchPlotly?.then((Plotly) => Plotly.purge(plot)));
}

export default { initialize: saveDownloads, render };

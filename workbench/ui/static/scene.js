// A swinging mode or a map of damage. It moves in the browser, and costs the kernel nothing.

const PERIOD = 2400; // ms

function swung({ points, motion }, amount) {
  return points.map((point, i) => point.map((value, axis) => value + amount * motion[i][axis]));
}

// Far dots first. Each gets its place on the canvas, for the pointer to find it.
function joints(context, dots, project) {
  for (const dot of dots) dot.at = project(dot.point);
  for (const { at, colour } of [...dots].sort((a, b) => b.at[2] - a.at[2])) {
    context.beginPath();
    context.arc(at[0], at[1], 5, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: colour, strokeStyle: "white", lineWidth: 1 }).fill();
    context.stroke();
  }
}

function colourBar(context, scale, right) {
  const step = 20;
  const gradient = context.createLinearGradient(0, 12 + step * (scale.length - 1), 0, 12);
  scale.forEach(([text, colour], i) => {
    gradient.addColorStop(i / (scale.length - 1), colour);
    context.fillText(text, right - 38, 16 + step * (scale.length - 1 - i));
  });
  context.fillStyle = gradient;
  context.fillRect(right - 51, 12, 9, step * (scale.length - 1));
}

function paint(canvas, { current, baseline, note, dots, scale }, camera, amount) {
  const { context, width, height } = cleared(canvas);
  const view = projection(baseline ? [current, baseline] : [current], camera, width, height);
  surroundings(context, view, current.mudline);
  outline(context, current, current.points.map(view.project), "#dbe1e6", []);
  tubes(context, current, swung(current, amount).map(view.project), view.scale);
  if (baseline) outline(context, baseline, swung(baseline, amount).map(view.project), "#1d2b36", [3, 4]);
  if (dots) joints(context, dots, view.project);
  footnote(context, canvas.pointedAt || note || "Drag to turn", width, height);
  if (scale) colourBar(context, scale, width);
}

function render({ model, el }) {
  const camera = { ...HOME };
  const canvas = steeredCanvas(model.get("title"), camera, () => draw());
  let playing = !prefersStillness();
  const pause = h("button", { className: "wb-quiet wb-pause" }, playing ? "Pause" : "Play");
  const draw = () => {
    const amount = playing && !model.get("stale") ? Math.cos((2 * Math.PI * performance.now()) / PERIOD) : 1;
    if (canvas.clientWidth) paint(canvas, model.get("content"), camera, amount);
  };
  pause.onclick = () => ((playing = !playing), (pause.textContent = playing ? "Pause" : "Play"), draw());
  canvas.addEventListener("pointermove", ({ offsetX, offsetY }) => {
    const near = model.get("content").dots?.find(({ at }) => at && Math.hypot(at[0] - offsetX, at[1] - offsetY) < 7);
    if (near?.text !== canvas.pointedAt) (canvas.pointedAt = near?.text), draw();
  });
  const isStill = () => !model.get("content") || model.get("content").dots;
  const close = card(model, el, (body) => (canvas.parentNode || body.append(canvas, isStill() ? "" : pause), draw()));
  const timer = setInterval(() => playing && !isStill() && !document.hidden && draw(), FRAME);
  return () => (close(), clearInterval(timer));
}

export default { initialize: saveDownloads, render };

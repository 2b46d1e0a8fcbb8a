// A simulation as a film. Each frame is a sum of a few patterns, so playing it costs the kernel nothing.

const ICE = "190,205,218";

const floats = (view) => new Float32Array(view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength));
const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));
const between = (from, to) => to.map((value, axis) => value - from[axis]);

function unpacked(content) {
  const arrays = ["patterns", "amplitudes", "surface", "azimuth"].map((key) => [key, floats(content[key])]);
  return { ...content, ...Object.fromEntries(arrays), content, duration: (content.frames - 1) * content.step };
}

// The row of a table (frame, column) at a time between two frames.
function rowAt({ frames, step }, table, time) {
  const [width, frame] = [table.length / frames, Math.min(Math.floor(time / step), frames - 2)];
  const [row, later] = [frame * width, time / step - frame];
  return Array.from({ length: width }, (_, i) => table[row + i] * (1 - later) + table[row + width + i] * later);
}

function pointsAt(film, time) {
  const { scene, patterns, magnification } = film;
  const amplitudes = rowAt(film, film.amplitudes, time);
  const motion = (column) => amplitudes.reduce((sum, amplitude, i) => sum + amplitude * patterns[3 * i * scene.points.length + column], 0);
  const points = scene.points.map((point, i) => point.map((value, axis) => value + magnification * motion(3 * i + axis)));
  if (film.has_rotor) turnRotor(points, rowAt(film, film.azimuth, time)[0]);
  return points;
}

// The last five points are the hub, the nacelle's tail and three tips. They turn clockwise, seen from upwind.
function turnRotor(points, azimuth) {
  const [hub, tail, tip] = points.slice(-5);
  const [shaft, radius] = [unit(between(hub, tail)), Math.hypot(...between(hub, tip))];
  const side = unit(cross(shaft, [0, 0, 1]));
  const up = cross(side, shaft);
  for (const blade of [0, 1, 2]) {
    const angle = azimuth + (2 * Math.PI * blade) / 3;
    points[points.length - 3 + blade] = hub.map((value, axis) => value + radius * (Math.cos(angle) * up[axis] + Math.sin(angle) * side[axis]));
  }
}

function paint(canvas, film, camera, time) {
  const { context, width, height } = cleared(canvas);
  const { scene } = film;
  const view = projection([scene], camera, width, height);
  const sea = { direction: film.direction, levels: rowAt(film, film.surface, time), ...(film.has_ice && { colour: ICE, name: "ice" }) };
  surroundings(context, view, scene.mudline, sea);
  const standing = { ends: film.has_rotor ? scene.ends.slice(0, -4) : scene.ends };
  outline(context, standing, scene.points.map(view.project), "#c5cdd4", []);
  tubes(context, scene, pointsAt(film, time).map(view.project), view.scale);
  footnote(context, `Motion × ${film.magnification}; sea to scale`, width, height);
}

function render({ model, el }) {
  const camera = { ...HOME };
  const canvas = steeredCanvas(model.get("title"), camera, () => draw());
  const [pause, clock] = [h("button", { className: "wb-quiet" }), h("span", { role: "timer" })];
  const scrubber = h("input", { type: "range", min: 0, "aria-label": "Time", title: "Drag to a moment of the run" });
  const player = h("div", { className: "wb-player" }, h("div", {}, canvas), h("footer", {}, pause, scrubber, clock));
  player.dataset.lmSuppressShortcuts = true;
  let film, playing;
  let [time, last] = [0, performance.now()];

  const draw = () => {
    if (!film || !canvas.clientWidth) return;
    paint(canvas, film, camera, time);
    scrubber.value = time;
    clock.textContent = `${(film.start + time).toFixed(1)} s`;
  };
  const play = (on) => (pause.textContent = (playing = on) ? "Pause" : "Play");
  play(!prefersStillness());
  pause.onclick = () => play(!playing);
  scrubber.onpointerdown = () => play(false);
  scrubber.oninput = () => (play(false), (time = scrubber.valueAsNumber), draw());
  const close = card(model, el, (body, content) => {
    if (content !== film?.content) {
      // A new run goes on at the same moment, which shows what a change did.
      const before = film;
      film = unpacked(content);
      if (film.start !== before?.start || time > film.duration) time = 0;
      Object.assign(scrubber, { max: film.duration, step: film.step });
    }
    if (!player.parentNode) body.append(player);
    draw();
  });
  const timer = setInterval(() => {
    const elapsed = Math.min(performance.now() - last, 500) / 1000;
    last = performance.now();
    if (!playing || !film || model.get("stale") || model.get("placeholder") || document.hidden || !canvas.clientWidth) return;
    time = (time + elapsed) % film.duration;
    draw();
  }, FRAME);
  return () => (close(), clearInterval(timer));
}

export default { initialize: saveDownloads, render };

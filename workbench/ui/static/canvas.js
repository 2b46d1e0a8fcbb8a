// A structure in its sea, drawn on a plain canvas: it stays smooth without a GPU, and shows true diameters.

const FRAME = 33; // ms
const HOME = { azimuth: -0.5, elevation: 0.2, zoom: 1, right: 0, up: 0 };

const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

function projection(scenes, camera, width, height) {
  const points = scenes.flatMap((scene) => scene.points);
  const top = Math.max(1, ...points.map((point) => point[2]));
  const bottom = Math.min(...points.map((point) => point[2]));
  const reach = scenes[0].reach ?? Math.max(0.17 * (top - bottom), ...points.map(([x, y, z]) => (z < 0 ? 1.3 * Math.hypot(x, y) : 0)));
  const scale = camera.zoom * Math.min((0.88 * height) / (top - bottom), (0.34 * width) / reach);
  const [ca, sa, ce, se] = [camera.azimuth, camera.elevation].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
  const [left, middle] = [width / 2 - camera.zoom * camera.right, 0.48 * height + camera.zoom * camera.up];
  const project = ([x, y, z]) => {
    const away = y * ca - x * sa;
    const up = z - (top + bottom) / 2;
    return [left + scale * (x * ca + y * sa), middle - scale * (up * ce + away * se), away * ce - up * se];
  };
  return { project, scale, reach, bottom };
}

function polygon(context, corners, fill) {
  context.beginPath();
  corners.forEach(([x, y]) => context.lineTo(x, y));
  context.closePath();
  context.fillStyle = fill;
  context.fill();
}

function outline(context, scene, at, colour, dashes) {
  context.beginPath();
  scene.ends.forEach(([a, b]) => (context.moveTo(at[a][0], at[a][1]), context.lineTo(at[b][0], at[b][1])));
  Object.assign(context, { strokeStyle: colour, lineWidth: 1.2 }).setLineDash(dashes);
  context.stroke();
  context.setLineDash([]);
}

function tubes(context, scene, at, scale) {
  const depth = (i) => at[scene.ends[i][0]][2] + at[scene.ends[i][1]][2];
  for (const i of [...scene.ends.keys()].sort((a, b) => depth(b) - depth(a))) {
    const [start, end] = scene.ends[i].map((node) => at[node]);
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]) || 1;
    const [dx, dy] = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
    const radii = scene.diameters[i].map((diameter) => Math.max(0.7, (scale * diameter) / 2));
    // `lap` overlaps neighbours by half a pixel, which hides the seams.
    const edge = (point, side, lap) => [point[0] - dy * side + dx * lap, point[1] + dx * side + dy * lap];
    const strip = (from, to, lap) => [
      edge(start, from * radii[0], -lap),
      edge(start, to * radii[0], -lap),
      edge(end, to * radii[1], lap),
      edge(end, from * radii[1], lap),
    ];
    polygon(context, strip(-1, 1, 0.5), scene.colours[i]);
    if (radii[0] > 2) polygon(context, strip(-0.6, -0.1, 0.2), "rgba(255,255,255,0.3)");
  }
}

// The sea's `levels` lie at equal steps along its `direction`, and both blocks are turned that way.
function surroundings(context, { project, reach, bottom }, mudline, sea = {}) {
  const [cos, sin] = [Math.cos(sea.direction ?? 0), Math.sin(sea.direction ?? 0)];
  const at = (along, across, z) => project([reach * (along * cos - across * sin), reach * (along * sin + across * cos), z]);
  const block = (levels, lower, colour, name) => {
    const [near, far] = [-1, 1].map((side) => levels.map((z, i) => at((2 * i) / (levels.length - 1) - 1, side, z)));
    const walls = [
      [...near, at(1, -1, lower), at(-1, -1, lower)],
      [...far, at(1, 1, lower), at(-1, 1, lower)],
      [near[0], far[0], at(-1, 1, lower), at(-1, -1, lower)],
      [near.at(-1), far.at(-1), at(1, 1, lower), at(1, -1, lower)],
    ];
    walls.forEach((wall) => polygon(context, wall, `rgba(${colour},0.07)`));
    levels.slice(1).forEach((z, i) => {
      const slope = ((z - levels[i]) * (levels.length - 1)) / (2 * reach);
      polygon(context, [near[i], near[i + 1], far[i + 1], far[i]], `rgba(${colour},${0.28 + 0.12 * Math.tanh(8 * slope)})`);
    });
    const level = levels.length > 2 ? 0 : levels[0]; // a name does not ride the waves
    const corners = [-1, 1].flatMap((along) => [at(along, -1, level), at(along, 1, level)]);
    const [x, y] = corners.reduce((left, corner) => (corner[0] < left[0] ? corner : left));
    context.fillStyle = "#52616e";
    context.fillText(name, Math.max(6, x), y - 7);
  };
  block([mudline, mudline], Math.min(bottom, mudline) - 3, "169,136,90", "mudline");
  block(sea.levels ?? [0, 0], mudline, sea.colour ?? "86,180,233", sea.name ?? "sea level");
}

function cleared(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [wide, high] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== wide || canvas.height !== high) Object.assign(canvas, { width: wide, height: high });
  const context = canvas.getContext("2d");
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.font = "11px system-ui, sans-serif";
  return { context, width, height };
}

function footnote(context, text, width, height) {
  context.fillStyle = "#52616e";
  const lines = [];
  for (const word of text.split(/ (?!m\b)/)) {
    if (lines.length && context.measureText(`${lines.at(-1)} ${word}`).width < width - 16) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  lines.reverse().forEach((line, i) => context.fillText(line, 8, height - 9 - 13 * i, width - 16));
}

// A canvas that moves `camera`, whose `right` and `up` are in pixels before the zoom.
function steeredCanvas(title, camera, moved) {
  const canvas = h("canvas", {
    tabIndex: 0,
    role: "application",
    title: "Drag to turn, with Shift to pan; scroll to zoom; double-click to reset",
    "aria-label": title,
    "aria-description": "Arrows turn it, and pan with Shift; + and − zoom; Home resets",
  });
  const turn = (across, down) => {
    camera.azimuth -= across;
    camera.elevation = Math.min(Math.max(camera.elevation + down, -0.2), Math.PI / 2);
    moved();
  };
  const pan = (right, up) => ((camera.right += right / camera.zoom), (camera.up += up / camera.zoom), moved());
  const zoom = (factor) => ((camera.zoom = Math.min(Math.max(camera.zoom * factor, 0.5), 6)), moved());
  const reset = () => void (Object.assign(camera, HOME), moved());
  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = ({ buttons, shiftKey, movementX: x, movementY: y }) => void (buttons && (shiftKey ? pan(-x, y) : turn(x / 100, y / 100)));
  canvas.onwheel = (event) => (event.preventDefault(), zoom(event.deltaY < 0 ? 1.1 : 1 / 1.1));
  canvas.ondblclick = reset;
  onViewKeys(canvas, { arrow: (right, up) => turn(right / 10, -up / 10), pan: (right, up) => pan(40 * right, 40 * up), zoom, reset });
  return canvas;
}

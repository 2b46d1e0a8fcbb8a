const MARGINS = [34, 52]; // px; the ruler needs room below the lowest label
const MOST_LABELS = 24;
const WHOLE = { zoom: 1, x: 0, y: 0 }; // x and y are the middle, in km
const KEYS = "Arrows go to the next position, and pan with Shift; + and − zoom; Home resets; Enter chooses";

function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children.filter(Boolean));
  return element;
}

// The longest of 1, 2 or 5 times a power of ten that fits.
function roundLength(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return [5, 2, 1].map((digit) => digit * power).find((length) => length <= most);
}

function legendOf({ points, title, scale, ends }, isDashboard) {
  const bar = h("i");
  bar.style.background = `linear-gradient(90deg, ${scale.join()})`;
  const fails = points.some((point) => point.fails) && h("span", {}, h("b"), "fails");
  const hint = h("em", {}, `Click a position to ${isDashboard ? "open it" : "save its design"}; scroll to zoom`);
  return [h("span", {}, `${title}  ${ends[0]}`, bar, ends[1]), fails, hint].filter(Boolean);
}

function render({ model, el }) {
  const isDashboard = !document.querySelector("#jp-main-dock-panel");
  const [legend, map] = [h("div", { className: "wb-map-legend" }), svg("svg", { class: "wb-map" })];
  let view, places, perKm, isInSight;
  let current = 0; // the map is one stop for Tab, however many positions it has
  const points = () => model.get("content").points;

  const draw = (body = map.parentNode) => {
    if (!map.parentNode) body.append(legend, map);
    legend.replaceChildren(...legendOf(model.get("content"), isDashboard));
    const layout = points().map(({ x, y }) => [x, y]).join();
    if (layout !== places) [places, view, current] = [layout, { ...WHOLE }, 0];

    const [width, height] = [body.clientWidth, body.clientHeight - legend.offsetHeight];
    const [spanX, spanY] = ["x", "y"].map((key) => 2 * Math.max(0.25, ...points().map((point) => Math.abs(point[key]))));
    perKm = view.zoom * Math.max(1e-3, Math.min((width - 2 * MARGINS[0]) / spanX, (height - 2 * MARGINS[1]) / spanY));
    isInSight = ({ x, y }) => Math.abs(x - view.x) * perKm < width / 2 && Math.abs(y - view.y) * perKm < height / 2;
    const radius = Math.max(2.5, Math.min(13, 0.27 * perKm * Math.sqrt((spanX * spanY) / points().length)));
    const hasLabels = points().filter(isInSight).length <= MOST_LABELS;
    const dots = points().map(({ name, x, y, fill, text, value, fails, link }, index) => {
      const [cx, cy] = [width / 2 + (x - view.x) * perKm, height / 2 - (y - view.y) * perKm];
      const about = { "aria-label": `Position ${name}: ${value}${fails ? ", fails" : ""}`, "aria-description": KEYS, role: "link" };
      const dot = svg(
        "a",
        { ...about, tabindex: index === current ? 0 : -1, ...(link && isDashboard && { href: `design.ipynb#design=${link}`, target: "_blank" }) },
        svg("title", {}, text),
        fails && svg("circle", { cx, cy, r: radius + 2.5, class: "wb-map-fails" }),
        svg("circle", { cx, cy, r: radius, fill, class: "wb-map-dot" }),
        hasLabels && svg("text", { x: cx, y: cy - radius - 6, class: "wb-map-name" }, name),
        hasLabels && svg("text", { x: cx, y: cy + radius + 15 }, value),
      );
      if (!link || !isDashboard) {
        dot.onclick = () => model.send({ action: "save", name });
        dot.onkeydown = (event) => void (event.key === "Enter" && dot.onclick());
      }
      dot.onfocus = () => ((dots[current].tabIndex = -1), (dot.tabIndex = 0), (current = index));
      return dot;
    });
    const km = roundLength(width / 5 / perKm);
    const ruler = [svg("path", { d: `M12 ${height - 14}v4h${km * perKm}v-4` }), svg("text", { x: 12 + (km * perKm) / 2, y: height - 15 }, `${km} km`)];
    const hadFocus = map.contains(document.activeElement);
    Object.assign(map.style, { width: `${width}px`, height: `${height}px` });
    map.replaceChildren(...ruler, ...dots);
    if (hadFocus) dots[current].focus({ preventScroll: true });
  };

  const arrow = (right, up) => {
    current = (current + right - up + points().length) % points().length;
    const { x, y } = points()[current];
    if (!isInSight({ x, y })) Object.assign(view, { x, y });
    draw();
  };
  // The place `about` stays where it is on the screen.
  const zoom = (factor, about = points()[current]) => {
    const kept = view.zoom / (view.zoom = Math.min(Math.max(view.zoom * factor, 1), 50));
    for (const key of ["x", "y"]) view[key] = view.zoom > 1 ? about[key] + (view[key] - about[key]) * kept : 0;
    draw();
  };
  const pan = (right, up) => ((view.x += (40 * right) / perKm), (view.y += (40 * up) / perKm), draw());
  const reset = () => ((view = { ...WHOLE }), draw());
  onViewKeys(map, { arrow, pan, zoom, reset });
  map.ondblclick = reset;
  map.onwheel = (event) => {
    event.preventDefault();
    const box = map.getBoundingClientRect();
    const [right, down] = [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2];
    zoom(event.deltaY < 0 ? 1.25 : 0.8, { x: view.x + right / perKm, y: view.y - down / perKm });
  };
  return card(model, el, draw);
}

export default { initialize: saveDownloads, render };

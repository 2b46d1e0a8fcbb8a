// Draws the form that Python describes. Controls are updated in place, so a drag or a half-typed number goes on.

const SEND_EVERY = 30; // ms, while a slider moves
const SETTLES_IN = 700; // ms after a slider moved, in which answers from Python may still be old ones

function throttled(send) {
  let latest, timer;
  const flush = () => {
    timer = latest && setTimeout(flush, SEND_EVERY);
    if (latest) send(latest);
    latest = null;
  };
  return (message) => ((latest = message), timer || flush());
}

function numberBox(send, label) {
  const box = textBox(label, (text) => send({ action: "number", path: box.path, text }));
  return box;
}

function labelled(item, ...children) {
  const label = h("span", { className: "wb-label" }, item.label);
  return explained(h("div", { className: `wb-row wb-${item.kind}` }, label, ...children), item);
}

// The help goes to the line below the controls, and to a screen reader.
function explained(element, { label, help, unit }) {
  for (const field of [element, ...element.querySelectorAll("*")].filter((child) => child.matches("summary, input, select, textarea"))) {
    field.setAttribute("aria-description", unit ? `In ${unit}. ${help}` : help);
  }
  return Object.assign(element, { about: { label, help } });
}

function helpLine(root) {
  const text = h("p", {}, "Point at a field, or move to it with Tab, for its help.");
  const show = ({ target }) => {
    while (target && !target.about) target = target.parentElement;
    if (target) text.replaceChildren(h("b", {}, `${target.about.label}: `), target.about.help);
  };
  // Not on entering: a field that scrolls under a resting pointer must not take the line from the keyboard.
  for (const type of ["focusin", "pointermove"]) root.addEventListener(type, show);
  return h("footer", { className: "wb-help", "aria-hidden": true }, text);
}

// Each builder returns an element, with `update(item)` to show a newer description of the same control.
const BUILDERS = {
  number(item, send) {
    const box = Object.assign(numberBox(send, item.label), { path: item.path });
    const taper = item.taper && h("button", { className: "wb-taper", "aria-label": `Taper ${item.label}` });
    let slider, latest, settling;
    if (item.slider) {
      const [min, max, step] = item.slider;
      const sendSoon = throttled(send);
      let drag = Math.random();
      slider = h("input", { type: "range", min, max, step, "aria-label": `${item.label} slider` });
      slider.onchange = () => (drag = Math.random());
      slider.oninput = () => {
        box.value = box.shown = slider.value;
        sendSoon({ action: "number", path: item.path, text: slider.value, drag });
        clearTimeout(settling);
        latest = null;
        settling = setTimeout(() => ((settling = null), latest && row.update(latest)), SETTLES_IN);
      };
    }
    // A long unit may break after its slash.
    const unit = item.unit.split(/(?<=\/)/).flatMap((part) => [part, h("wbr")]);
    const row = labelled(item, slider ?? h("span"), box, h("span", { className: "wb-unit" }, ...unit));
    if (taper) {
      row.firstChild.append(taper);
      taper.title = item.taper.on ? "Use one value, the bottom's" : "Give top and bottom their own values";
      taper.setAttribute("aria-pressed", item.taper.on);
      taper.onclick = () => send({ action: "taper", path: item.taper.path });
    }
    row.update = (now) => {
      box.setAttribute("aria-invalid", now.invalid);
      box.placeholder = now.invalid ? "" : "auto";
      if (settling) return (latest = now);
      fill(box, now.value);
      if (slider) slider.value = now.value === "" ? slider.min : now.value;
    };
    return row;
  },

  choice(item, send) {
    const select = h("select", { "aria-label": item.label });
    select.onchange = () => send({ action: "choose", path: item.path, index: select.selectedIndex });
    return Object.assign(labelled(item, select), { update: (now) => setOptions(select, now.options, now.index) });
  },

  switch(item, send) {
    const box = h("input", { type: "checkbox", "aria-label": item.label });
    box.onchange = () => send({ action: "value", path: item.path, value: box.checked });
    return Object.assign(labelled(item, box), { update: (now) => (box.checked = now.value) });
  },

  line(item, send) {
    const box = textBox(item.label, (text) => send({ action: "line", path: item.path, text }), {});
    return Object.assign(labelled(item, box), { update: (now) => fill(box, now.value) });
  },

  text(item, send) {
    const box = h("textarea", { "aria-label": item.label, rows: 5 });
    box.onchange = () => send({ action: "value", path: item.path, value: (box.shown = box.value) });
    return Object.assign(labelled(item, box), { update: (now) => fill(box, now.value) });
  },

  group(item, send) {
    const box = "included" in item && h("input", { type: "checkbox", "aria-label": `Include ${item.label}` });
    if (box) box.onchange = () => send({ action: "include", path: item.path, included: box.checked });
    const body = h("div");
    const group = h("details", { open: !item.folded, "aria-label": item.label }, explained(h("summary", {}, item.label, box), item), body);
    group.update = (now) => {
      if (box) box.checked = now.included;
      reconcile(body, now.items, send);
      if (now.invalid || body.querySelector(".wb-invalid")) group.open = true;
    };
    return group;
  },

  table(item, send) {
    const { path } = item;
    const headings = item.columns.map(([name, unit, label, help]) => explained(h("th", {}, name, h("small", {}, unit)), { label, help }));
    const body = h("tbody");
    const head = h("thead", {}, h("tr", {}, h("th"), ...headings, h("th")));
    const scroller = h("div", { className: "wb-scroller" }, h("table", { "aria-label": item.label }, head, body));
    const add = h("button", { title: "Add a row by splitting the selected one", "aria-label": `Add to ${item.label}` }, "+ Add");
    add.onclick = () => send({ action: "add", path });
    const caption = h("span");
    const root = h("div", {}, scroller, h("footer", {}, caption, add));
    let selected = null;
    const reveal = () => {
      const row = body.children[selected];
      if (!row || !scroller.clientHeight) return;
      const lowest = row.offsetTop + row.offsetHeight - scroller.clientHeight;
      scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), row.offsetTop - head.offsetHeight);
    };
    new ResizeObserver(reveal).observe(scroller);
    // Tab crosses the selected row only, and so reaches that row's sliders. Up and Down choose another.
    body.onkeydown = (event) => {
      const cell = event.target.closest("td");
      const row = { ArrowUp: cell.parentNode.previousSibling, ArrowDown: cell.parentNode.nextSibling }[event.key];
      if (row) event.preventDefault(), row.cells[cell.cellIndex].firstChild.focus();
    };

    const enterAt = (row) => body.querySelectorAll("input, button").forEach((field) => (field.tabIndex = row?.contains(field) ? 0 : -1));

    const newRow = (index) => {
      const remove = h("button", { className: "wb-quiet", title: "Take this row out; Undo brings it back", "aria-label": `Remove row ${index + 1}` }, "×");
      remove.onclick = () => send({ action: "remove", path, index });
      const cells = item.columns.map(([, unit, label, help]) => explained(h("td", {}, numberBox(send, `${label}, row ${index + 1}`)), { label, help, unit }));
      const row = h("tr", {}, h("th", {}, index + 1), ...cells, h("td", {}, remove));
      const select = (event) => event.target !== remove && index !== selected && send({ action: "select", path, index });
      row.addEventListener("focusin", (event) => (event.target === remove || enterAt(row), select(event)));
      row.firstChild.onclick = select;
      return body.appendChild(row);
    };
    root.update = (now) => {
      while (body.children.length > now.rows.length) body.lastChild.remove();
      now.rows.forEach((cells, index) => {
        const row = body.children[index] ?? newRow(index);
        row.classList.toggle("wb-selected", index === now.selected);
        row.querySelector("button").hidden = !now.removable;
        row.classList.toggle("wb-invalid", now.faulty[index]);
        row.querySelectorAll("input").forEach((box, column) => {
          Object.assign(box, { path: cells[column].path, readOnly: !cells[column].path });
          fill(box, cells[column].value);
          box.title = cells[column].value;
          box.placeholder = cells[column].placeholder ?? "";
        });
      });
      scroller.hidden = !now.rows.length;
      caption.textContent = now.rows.length ? `Row ${now.selected + 1} of ${now.rows.length}:` : "None.";
      enterAt(body.contains(document.activeElement) ? document.activeElement.closest("tr") : body.children[now.selected]);
      if (now.selected !== selected) (selected = now.selected), reveal();
    };
    return root;
  },

  profile(item, send) {
    const root = h("div", { role: "img", "aria-label": "Soil profile with the pile" });
    root.update = ({ layers, toe, scour, selected }) => {
      const depth = Math.max(toe, ...layers.map(([bottom]) => bottom));
      const band = (className, top, bottom, text) => {
        const element = h("div", { className }, text && h("span", {}, text));
        Object.assign(element.style, { top: `${(100 * top) / depth}%`, height: `${(100 * (bottom - top)) / depth}%` });
        return element;
      };
      const bands = layers.map(([bottom, model, name], index) => {
        const top = index ? layers[index - 1][0] : 0;
        const text = (bottom - top) / depth > 0.065 && `${index + 1} · ${name} to ${+bottom.toFixed(2)} m`;
        const layer = band(`wb-layer wb-${model}${index === selected ? " wb-selected" : ""}`, top, bottom, text);
        layer.onclick = () => send({ action: "select", path: "site.soil", index });
        return layer;
      });
      root.replaceChildren(...bands, band("wb-scour", 0, scour), band("wb-pile", 0, toe, toe && `toe ${toe} m`));
    };
    return root;
  },
};

function reconcile(parent, items, send) {
  const old = new Map([...parent.children].map((child) => [child.key, child]));
  const children = items.map((item) => {
    const key = JSON.stringify([item.kind, item.path, item.label, item.help, item.unit, item.slider, item.taper, item.folded, item.columns, "included" in item]);
    const child = old.get(key) ?? Object.assign(BUILDERS[item.kind](item, send), { key });
    old.delete(key);
    child.dataset.path = item.path;
    child.classList.add(`wb-${item.kind}`);
    child.classList.toggle("wb-invalid", Boolean(item.invalid));
    return child;
  });
  old.forEach((child) => child.remove());
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
    child.update(items[index]);
  });
}

function render({ model, el }) {
  const send = (message) => ask(model, el, message);
  const bar = h("nav", { role: "tablist", "aria-label": "Parts of the design" });
  const root = h("aside", { className: "wb-controls", "aria-label": "The design" }, bar);
  const panels = model.get("tabs").map(({ name }, index) => {
    bar.append(h("button", { role: "tab", textContent: name, onclick: () => show(index) }));
    return root.appendChild(h("div", { className: "wb-panel", role: "tabpanel", "aria-label": name }));
  });
  const show = (chosen) =>
    panels.forEach((panel, index) => {
      panel.hidden = index !== chosen;
      bar.children[index].setAttribute("aria-selected", index === chosen);
      bar.children[index].tabIndex = index === chosen ? 0 : -1;
    });
  show(model.get("first"));
  bar.onkeydown = (event) => {
    const at = [...bar.children].indexOf(event.target);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const index = (next + panels.length) % panels.length;
    show(index);
    bar.children[index].focus();
  };
  root.append(helpLine(root));
  // Keeps JupyterLab's single-key shortcuts, such as "a" for a new cell, away from the controls.
  root.dataset.lmSuppressShortcuts = true;
  el.append(root);
  return watch(model, ["tabs"], () =>
    model.get("tabs").forEach(({ items, invalid }, index) => {
      bar.children[index].classList.toggle("wb-invalid", invalid);
      bar.children[index].setAttribute("aria-description", invalid ? "Has an error" : "");
      reconcile(panels[index], items, send);
    }),
  );
}

export default { render };

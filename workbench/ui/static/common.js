// Helpers that every widget's module starts with. Text only ever enters the page as text.

function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("aria-") || key === "role") element.setAttribute(key, value);
    else element[key] = value;
  }
  element.append(...children.filter((child) => child || child === 0));
  return element;
}

// Calls `draw` now and on every change of the traits; returns what undoes that.
function watch(model, names, draw) {
  const events = names.map((name) => `change:${name}`);
  events.forEach((event) => model.on(event, draw));
  draw();
  return () => events.forEach((event) => model.off(event, draw));
}

// A widget shown twice must save one file, so this belongs to its model and not to a view.
function saveDownloads({ model }) {
  model.on("msg:custom", (message, buffers) => {
    if (message.upload_failed) alert(message.upload_failed);
    if (!message.download) return;
    const url = URL.createObjectURL(new Blob("text" in message ? [message.text] : buffers, { type: "application/octet-stream" }));
    h("a", { href: url, download: message.download }).click();
    setTimeout(() => URL.revokeObjectURL(url), 10000);
  });
}

const PIECE = 4e6; // bytes; a Jupyter server drops a message over 10 MB without a word, unless it is set up for more

// Calls the widget's `then.action` with the file. One byte past the `largest` size is enough for its reader to refuse it.
async function sendFile(model, file, largest, then) {
  const content = await file.slice(0, largest + 1).arrayBuffer();
  for (let offset = 0; offset < content.byteLength; offset += PIECE) {
    model.send({ action: "file_piece", offset }, undefined, [content.slice(offset, offset + PIECE)]);
  }
  model.send({ action: "file_end", size: content.byteLength, then });
}

// JupyterLab cancels the Enter key, and with it the change event that the key would fire.
function onCommit(box, commit) {
  return Object.assign(box, { onchange: commit, onkeydown: (event) => void (event.key === "Enter" && commit()) });
}

const PATIENCE = 10000; // ms

// Sends an edit. If the kernel never takes it up, the page must not go on looking current.
function ask(model, el, message) {
  const page = el.closest(".wb-page");
  if (page) page.unanswered ??= setTimeout(() => page.classList.add("wb-lost"), PATIENCE);
  model.send(message);
}

// A run may end while the page is loading, and what the kernel sends at that moment is lost.
const catchUp = (model) => model.send({ action: "catch_up" });

function setOptions(select, options, index) {
  while (select.options.length > options.length) select.lastChild.remove();
  options.forEach((text, i) => {
    const option = select.options[i] ?? select.appendChild(h("option"));
    if (option.textContent !== text) option.textContent = text;
  });
  select.selectedIndex = index;
}

// Shows `value` unless the user is typing over it.
function fill(box, value) {
  if (document.activeElement !== box || box.value === box.shown) box.value = value;
  box.shown = value;
}

// A box that sends what is typed into it, once it has changed.
function textBox(label, send, settings = { inputMode: "decimal" }) {
  const box = h("input", { type: "text", autocomplete: "off", "aria-label": label, ...settings });
  return onCommit(box, () => box.value !== box.shown && send((box.shown = box.value)));
}

// Keeps one select in `parent` for each of the menus.
function showMenus(parent, menus, send) {
  menus.forEach(({ name, help, options, index }, i) => {
    const select = parent.children[i] ?? parent.appendChild(h("select", { "aria-label": name, title: help ? `${name}: ${help}` : name }));
    select.onchange = () => send({ action: "choose", name, index: select.selectedIndex });
    setOptions(select, options, index);
  });
}

// A number above a view, or a button if it has no value.
function cardInput({ name, value, help }, send) {
  if (value === undefined) return h("button", { title: help, onclick: () => send({ action: "press", name }) }, name);
  const [box, unit] = [textBox(name, (text) => send({ action: "input", name, text })), h("span")];
  const update = (now) => {
    fill(box, now.value);
    box.placeholder = now.placeholder ?? "auto";
    box.setAttribute("aria-invalid", Boolean(now.invalid));
    unit.textContent = now.unit;
  };
  if (help) box.setAttribute("aria-description", help);
  return h("label", { update, title: help ?? "" }, name, box, unit);
}

// A view's frame: title, menus and download above a body, which `draw` fills while it can be seen.
function card(model, el, draw) {
  const body = h("div", { className: "wb-card-body" });
  const menus = h("div", { className: "wb-menus" });
  const download = h("button", {
    className: "wb-quiet",
    title: "Download this view's data",
    onclick: () => model.send({ action: "download" }),
  });
  // The style sheet shows it on tables only; a small plot has no room for two.
  const workbook = h(
    "button",
    {
      className: "wb-quiet wb-workbook",
      title: "Download this table as a workbook",
      "aria-label": `${model.get("title")} as XLSX`,
      onclick: () => model.send({ action: "workbook" }),
    },
    "XLSX",
  );
  const header = h("header", {}, h("h2", { textContent: model.get("title") }), menus, workbook, download);
  const badge = h("div", { className: "wb-stale-badge" });
  const inputs = h("div", { className: "wb-inputs" });
  inputs.dataset.lmSuppressShortcuts = true;
  const root = h("section", { className: "wb-card", "aria-label": model.get("title") }, header, inputs, body, badge);
  el.append(root);
  if (model.get("stale") || !model.get("content")) catchUp(model);

  const redraw = () => body.clientWidth && model.get("content") && draw(body, model.get("content"));
  let visible = null;
  const observer = new ResizeObserver(() => {
    if (visible !== body.clientWidth > 0) model.send({ action: "visibility", visible: (visible = body.clientWidth > 0) });
    redraw();
  });
  observer.observe(body);
  const undo = [
    watch(model, ["content"], redraw),
    watch(model, ["inputs"], () =>
      model.get("inputs").forEach((input, i) => {
        const element = inputs.children[i] ?? inputs.appendChild(cardInput(input, (message) => ask(model, el, message)));
        element.hidden = Boolean(input.hidden);
        element.update?.(input);
      }),
    ),
    watch(model, ["stale", "placeholder", "content"], () => {
      const [stale, placeholder] = [model.get("stale"), model.get("placeholder")];
      root.classList.toggle("wb-stale", stale);
      root.classList.toggle("wb-empty", Boolean(placeholder));
      badge.textContent = stale ? (model.get("content") ? "Out of date" : model.get("awaiting")) : placeholder;
      for (const button of inputs.querySelectorAll("button")) button.disabled = stale && !model.get("content");
      download.disabled = workbook.disabled = stale || Boolean(placeholder);
    }),
    watch(model, ["file_kind"], () => {
      workbook.hidden = model.get("file_kind") !== "CSV";
      download.textContent = model.get("file_kind");
      download.setAttribute("aria-label", `Download ${model.get("title")} as ${model.get("file_kind")}`);
    }),
    watch(model, ["menus"], () => showMenus(menus, model.get("menus"), (message) => ask(model, el, message))),
  ];
  return () => (observer.disconnect(), undo.forEach((stop) => stop()));
}

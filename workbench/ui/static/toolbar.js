const ownKey = (status, designs) => (!status.paired && designs.get("edit") === "second" ? "second" : status.link_key);

// A page that pins nothing hands on the baseline that it was given.
function linkedWith(status, designs, { link, baseline } = status) {
  designs.set(ownKey(status, designs), link);
  if (baseline) designs.set("baseline", baseline);
  else if (status.pins) designs.delete("baseline");
  return designs;
}

// Beside another page's own design, a baseline would compare nothing. So pinning takes the design along too.
const isTheUsers = (status) => status.edited || status.pinned;

// Both concepts come along. The next page works on the chosen one, or on the other if only that has been edited.
function carried(status, designs) {
  if (status.given || isTheUsers(status)) linkedWith(status, designs);
  if (status.paired) {
    designs.delete("edit");
    if (designs.has("second") && (status.link_key === "second" || !designs.has("design"))) designs.set("edit", "second");
  }
  return designs;
}

// Arrows would pick the first example at once, so they open the list instead.
function examplesMenu(names, start, choose) {
  const menu = h("select", { "aria-label": "Open an example", title: "Open an example, or go back to this page's first design" });
  setOptions(menu, ["Examples…", `This page's: ${start}`, ...names], 0);
  menu.onchange = () => {
    if (menu.selectedIndex) choose(names[menu.selectedIndex - 2]);
    menu.selectedIndex = 0;
  };
  menu.onkeydown = (event) => event.key.startsWith("Arrow") && menu.showPicker ? (event.preventDefault(), menu.showPicker()) : undefined;
  return menu;
}

// A menu button as WAI-ARIA describes it: arrows, Home and End move, Enter picks, and Escape or leaving closes.
function exportMenu(exports, choose) {
  const opener = h("button", { title: "The report, the tables, and files for other programs", "aria-haspopup": "menu", "aria-expanded": false });
  const list = h("div", { role: "menu", "aria-label": "Export", hidden: true, tabIndex: -1 });
  const items = exports.map(([key, group, label]) => {
    if (list.lastChild?.ariaLabel !== group) list.append(h("div", { role: "group", "aria-label": group }, h("p", { "aria-hidden": true }, group)));
    const item = h("button", { role: "menuitem", tabIndex: -1, onclick: () => (opener.focus(), show(false), choose(key)) }, label);
    item.onpointermove = () => item.focus();
    return list.lastChild.appendChild(item);
  });
  const show = (open, index = 0) => {
    list.hidden = !open;
    opener.ariaExpanded = open;
    if (open) items.at(index % items.length).focus();
  };
  opener.onclick = () => opener.ariaDisabled !== "true" && show(list.hidden);
  opener.onmousedown = (event) => list.hidden || event.preventDefault(); // Safari would move the focus out, and so close it first
  const root = h("div", { className: "wb-export" }, opener, list);
  root.onkeydown = (event) => {
    const at = items.indexOf(document.activeElement);
    const index = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, ...(!list.hidden && { Home: 0, End: -1 }) }[event.key];
    if (index !== undefined && opener.ariaDisabled !== "true") show(true, index);
    else if (event.key === "Escape" && !list.hidden) opener.focus(), show(false);
    else return void (event.key === "Enter" && event.stopPropagation()); // JupyterLab would cancel it
    event.preventDefault();
    event.stopPropagation();
  };
  root.addEventListener("focusout", (event) => root.contains(event.relatedTarget) || show(false));
  // Not disabled outright, which would drop the keyboard's focus.
  root.setBusy = (busy) => Object.assign(opener, { textContent: busy ? "Exporting…" : "Export", ariaDisabled: busy });
  return root;
}

// JupyterLab's panels leave the tool little room. As a popover it lies above them all, and keeps its place in the notebook.
function windowButton() {
  const button = h("button", { className: "wb-fill", title: "Give the tool the whole window, or put it back into the notebook" });
  button.onclick = () => {
    const page = button.closest(".wb-page");
    page.popover = page.popover ? null : "manual";
    if (page.popover) page.showPopover();
  };
  button.append(h("span", {}, "Fill the window"), h("span", {}, "Back to the notebook"));
  return button;
}

function render({ model, el }) {
  const send = (action, details = {}) => model.send({ action, ...details });
  const button = (textContent, title, onclick) => h("button", { textContent, title, onclick });
  const status = () => model.get("status");
  const address = addressOf(status());
  const { isDashboard } = address;
  // Without a design of its own in the address, the page opens on its first one and hands none on.
  const forget = () => {
    const designs = status().paired ? address.read() : new URLSearchParams();
    designs.delete(status().link_key);
    address.write(designs);
  };

  const name = h("input", { className: "wb-name", "aria-label": "Design name", maxLength: 200 });
  onCommit(name, () => send("rename", { name: name.value }));
  const examples = examplesMenu(status().examples, status().start, (name) => (name ? send("example", { name }) : (forget(), send("restart"))));
  const picker = h("input", { type: "file", accept: ".yaml,.yml,.json,.txt,.dat", hidden: true });
  picker.onchange = async () => {
    const [file] = picker.files;
    if (file) await sendFile(model, file, status().largest_file, { action: "open", name: file.name });
    picker.value = "";
  };
  const exports = exportMenu(status().exports, (key) => send("export", { key }));
  const undo = button("Undo", "Take back the last change", () => send("undo"));
  const pin = button("", "Compare every view and headline with the design as it is now", () => send("pin", { pinned: true }));
  pin.className = "wb-primary";
  const unpin = button("Unpin", "Stop comparing", () => send("pin", { pinned: false }));
  const copy = button("Copy link", "A link that opens this design, and its baseline if one is pinned", () => send("copy_link"));
  let onCaughtUp;
  const answer = async (message) => {
    if (message.may_leave) onCaughtUp?.(message.may_leave);
    if (!message.link) return;
    const designs = linkedWith(status(), status().paired ? address.read() : new URLSearchParams(), message);
    const link = location.href.split("#")[0] + asHash(designs);
    try {
      await navigator.clipboard.writeText(link);
      copy.textContent = "Copied";
      setTimeout(() => (copy.textContent = "Copy link"), 1500);
    } catch {
      prompt("Copy this link", link);
    }
  };
  model.on("msg:custom", answer);
  const guide = button("Lesson", "Below the page: the method, its accuracy, and things to try", () =>
    document.querySelector(".jp-MarkdownCell")?.scrollIntoView({ behavior: "smooth" }),
  );
  const skip = button("Skip to the results", "", () => el.closest(".wb-page").querySelector(".wb-views .lm-mod-current").focus());
  skip.className = "wb-skip";
  const brand = h("span", { className: "wb-brand" }, "Support-structure workbench");
  el.dataset.lmSuppressShortcuts = true;
  el.append(
    h(
      "header",
      { className: "wb-toolbar" },
      h("div", { className: "wb-pages" }, skip, brand, pageLinks(status().pages, address), isDashboard ? guide : windowButton()),
      h(
        "div",
        { className: "wb-actions" },
        name,
        examples,
        button("Open", "Open a design file, or a SubDyn or windIO file", () => picker.click()),
        button("Save", "Download the design file", () => send("save")),
        exports,
        isDashboard && copy,
        undo,
        status().pins && pin,
        unpin,
        picker,
      ),
    ),
  );

  const followLink = () => {
    const designs = address.read();
    const [text, chosen] = [designs.get(ownKey(status(), designs)), (designs.get("edit") ?? "design") === status().link_key];
    if (!address.isNew(status().link_key)) return isTheUsers(status()) || forget();
    if (text) send("link", { text, chosen, baseline: designs.get("baseline") });
  };
  followLink();
  addEventListener(address.changeEvent, followLink);
  const caughtUp = () => new Promise((resolve) => ((onCaughtUp = resolve), send("leave")));
  const stopCarrying = carryAlongLinks(el, status().pages, address, (latest = status()) => carried(latest, address.read()), caughtUp);
  let timer, wasPinned;
  const stop = watch(model, ["status"], () => {
    if (document.activeElement !== name) name.value = status().name;
    name.title = status().description || "The design's name";
    undo.disabled = !status().can_undo;
    pin.disabled = !status().can_pin;
    pin.textContent = status().pinned ? "Pin again" : "Pin baseline";
    unpin.hidden = !status().pinned;
    // Browsers limit how often the address may change.
    clearTimeout(timer);
    if (isTheUsers(status())) timer = setTimeout(() => address.write(linkedWith(status(), address.read())), 300);
    else if (wasPinned) forget();
    wasPinned = status().pinned;
  });
  const stopExports = watch(model, ["exporting"], () => exports.setBusy(model.get("exporting")));
  return () => (stop(), stopExports(), stopCarrying(), model.off("msg:custom", answer), removeEventListener(address.changeEvent, followLink));
}

export default { initialize: saveDownloads, render };

function render({ model, el }) {
  const status = () => model.get("status");
  const send = (message) => ask(model, el, message);
  const upload = (label, title, action, multiple) => {
    const picker = h("input", { type: "file", hidden: true, multiple, "aria-label": label });
    picker.onchange = async () => {
      for (const file of [...picker.files]) await sendFile(model, file, status().largest_file, { action, name: file.name });
      picker.value = "";
    };
    return [h("button", { title, onclick: () => picker.click() }, label), picker];
  };
  const name = h("strong");
  const reset = h("button", { title: "Back to the first layout", onclick: () => send({ action: "reset" }) }, "Reset");
  const menus = h("div");
  const boxes = status().switches.map(([key]) =>
    h("input", { type: "checkbox", onchange: ({ target }) => send({ action: "switch", key, value: target.checked }) }),
  );
  el.append(
    h(
      "div",
      { className: "wb-farm-setup", role: "group", "aria-label": "Farm" },
      h(
        "div",
        {},
        name,
        ...upload("Open layout", "A table of positions with x, y and depth, or a windIO plant", "layout", false),
        ...upload("Add soil or states", "Tables or design files, each named as the layout names it", "site", true),
        reset,
      ),
      menus,
      h("div", {}, ...status().switches.map(([, label, title], i) => h("label", { title }, boxes[i], label))),
    ),
  );
  catchUp(model);
  return watch(model, ["status"], () => {
    name.textContent = name.title = `${status().name}: ${status().count} position${status().count === 1 ? "" : "s"}`;
    reset.hidden = status().is_first;
    showMenus(menus, status().menus, send);
    status().switches.forEach(([, , , value], i) => (boxes[i].checked = value));
  });
}

export default { initialize: saveDownloads, render };

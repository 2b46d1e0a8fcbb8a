function groupRow(model, el, { name, title, help, barred }) {
  const box = h("input", { type: "checkbox", disabled: barred, "aria-label": title, "aria-description": help });
  box.onchange = () => ask(model, el, { action: "tick", name, is_chosen: box.checked });
  const state = h("small");
  let known;
  const update = ({ chosen, marks, text }) => {
    // Progress must not undo a tick that is still on its way to the kernel.
    if (chosen !== known) box.checked = known = chosen;
    state.replaceChildren(text, ...marks.map((each) => mark(...each)));
  };
  return h("label", { title: help, update }, box, h("span", {}, title), state);
}

function render({ model, el }) {
  const list = h("div", { role: "group", "aria-label": "Groups of comparisons" });
  const about = ["Each comparison has a model of its own. Your design has no part in them, and goes on to the next page unchanged.", model.get("scale")];
  const panel = h("div", { className: "wb-panel" }, h("h2", {}, "Groups of comparisons"), list, ...about.map((text) => h("p", {}, unbroken(text))));
  el.append(h("div", { className: "wb-controls wb-groups" }, panel));
  catchUp(model);
  return watch(model, ["groups"], () =>
    model.get("groups").forEach((group, i) => (list.children[i] ?? list.appendChild(groupRow(model, el, group))).update(group)),
  );
}

export default { render };

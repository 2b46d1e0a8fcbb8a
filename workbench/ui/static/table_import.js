const HELP =
  "Scatter tables, buoy and hindcast records, soil layers, p-y curves, springs and layouts, as CSV, text or xlsx. " +
  "Or a turbine, as windIO or as ElastoDyn's main, tower and blade files and a Cp_Ct_Cq table. Nothing changes until you apply it.";
const TURBINE_HELP = "Add the turbine's other files, together or one by one. A second main file, tower or rotor table replaces the first.";
const MENU_HELP = {
  Kind: "What the table holds, if it was taken for something else",
  Sheet: "The workbook's sheet to read",
  "Decimal mark": "Whether 1,5 or 1.5 is one and a half",
};

function render({ model, el }) {
  const send = (action, details) => ask(model, el, { action, ...details });
  const status = () => model.get("status");

  async function upload(files) {
    for (const file of files) await sendFile(model, file, status().largest_file, { action: "upload", name: file.name, is_alone: files.length === 1 });
  }
  const uploadText = (text) => upload([new File([text], "The pasted table")]);

  const picker = h("input", { type: "file", multiple: true, hidden: true, "aria-label": "Table file" });
  picker.onchange = async () => {
    await upload([...picker.files]);
    picker.value = "";
  };
  const paste = h("textarea", { rows: 2, placeholder: "…or paste cells here", "aria-label": "Paste a table", title: "Cells from a spreadsheet, or lines of text, with their headings", wrap: "off" });
  // A long paste would stall the box, so it goes straight to the kernel.
  paste.onpaste = (event) => {
    event.preventDefault();
    uploadText(event.clipboardData.getData("text/plain"));
  };
  paste.onchange = () => paste.value.trim() && uploadText(paste.value);
  const name = h("strong");
  const drop = h("div", { className: "wb-drop" }, h("div", {}, h("button", { onclick: () => picker.click() }, "Choose a file"), name), paste, picker);
  const form = h("div", { className: "wb-panel" });
  const lump = h("input", { type: "checkbox", onchange: () => send("lump", { lumps: lump.checked }) });
  const lumping = h("label", { title: "Keeps few states, and computes that the damage holds" }, lump, "Lump within 3 % of damage");
  const apply = h("button", { className: "wb-apply", onclick: () => send("apply") }, "Apply to the design");
  const root = h("section", { className: "wb-controls wb-import", "aria-label": "Your table" }, drop, form, h("footer", {}, lumping, apply));
  root.dataset.lmSuppressShortcuts = true;
  root.ondragover = (event) => (event.preventDefault(), event.stopPropagation(), drop.classList.add("wb-over"));
  root.ondragleave = () => drop.classList.remove("wb-over");
  root.ondrop = (event) => {
    event.preventDefault();
    drop.classList.remove("wb-over");
    upload([...event.dataTransfer.files]);
  };
  el.append(root);
  catchUp(model);

  const menu = (label, options, value, choose, className = "") => {
    const title = MENU_HELP[label] ?? (label.startsWith("Unit of") ? "The unit of that column's numbers" : "The column that holds this");
    const select = h("select", { "aria-label": label, title, className, onchange: () => choose(select.value) });
    select.append(...options.map(([key, text]) => h("option", { value: key, selected: key === value }, text)));
    return select;
  };
  const same = (names) => names.map((text) => [text, text]);
  const row = (label, ...controls) => h("div", { className: "wb-import-row" }, h("span", {}, label), ...controls);
  const roleRow = ({ key, label, heading, units, unit, assumed }) => {
    const headings = status().headings;
    const isFixed = heading && !headings.includes(heading);
    const column = isFixed ? h("span", {}, heading) : menu(label, [["", "–"], ...same(headings)], heading, (to) => send("column", { role: key, heading: to }));
    const named = units.map((text) => [text, text === "-" ? "fraction" : text]);
    const choice = menu(`Unit of ${label}`, [["", unit ? "as found" : "unit?"], ...named], unit, (to) => send("unit", { role: key, unit: to }), assumed ? "wb-assumed" : "");
    if (assumed) choice.title = "Assumed: the file states no unit";
    return row(label, column, heading && units.length > 0 ? choice : h("span"));
  };
  // A box outlives the redraws, so that nothing typed into it is lost.
  const boxes = {};
  const optionRow = ({ name, label, unit, text, placeholder, help }) => {
    boxes[name] ??= textBox(label, (typed) => send("option", { name, text: typed }), { placeholder, title: help });
    fill(boxes[name], text);
    return (boxes[name].row ??= row(label, boxes[name], h("span", { className: "wb-unit" }, unit.replace("deg", "°"))));
  };
  const [reading, applying] = [h("div"), h("div", { className: "wb-applying" })];
  const applyingTitle = h("h3", {}, "On the way into the design");
  const more = h("details");
  form.append(reading, applying);

  return watch(model, ["status"], () => {
    const now = status();
    const focused = reading.contains(document.activeElement) && document.activeElement.getAttribute("aria-label");
    name.textContent = name.title = now.name;
    const [main, others] = [true, false].map((wanted) => now.roles.filter((role) => role.main === wanted));
    more.replaceChildren(h("summary", {}, "More columns"), ...others.map(roleRow));
    const marks = [["", "as found"], [".", "point"], [",", "comma"]];
    const parts = [
      row("Kind", menu("Kind", [["", "as found"], ...Object.entries(now.kinds)], now.kind, (kind) => send("kind", { kind }))),
      now.sheets.length > 1 && row("Sheet", menu("Sheet", same(now.sheets), now.sheet, (sheet) => send("sheet", { sheet }))),
      row("Decimal mark", menu("Decimal mark", marks, now.decimal, (mark) => send("decimal", { mark }))),
      main.length > 0 && h("h3", {}, "Columns and units"),
      ...main.map(roleRow),
      others.length > 0 && more,
    ];
    const help = h("p", {}, now.kind === "turbine" ? TURBINE_HELP : HELP);
    reading.replaceChildren(...(Object.keys(now.kinds).length ? parts.filter(Boolean) : [help]));
    [...reading.querySelectorAll("select")].find((select) => select.getAttribute("aria-label") === focused)?.focus();
    const rows = now.options.length ? [applyingTitle, ...now.options.map(optionRow)] : [];
    if (rows.length !== applying.children.length || rows.some((each, i) => each !== applying.children[i])) applying.replaceChildren(...rows);
    lumping.hidden = now.lumps === null;
    lump.checked = Boolean(now.lumps);
    apply.disabled = !now.can_apply;
  });
}

export default { render };

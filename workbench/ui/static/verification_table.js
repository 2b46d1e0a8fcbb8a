const HEADINGS = ["Figure", "Reference", "Result", "Unit", "Difference", "Limit", "Agreement"];

const across = (className, ...children) => h("tr", { className }, h("th", { colSpan: HEADINGS.length, scope: "rowgroup" }, ...children));

function figureRow([quantity, reference, result, unit, difference, limit, agreement, holds]) {
  const numbers = [reference, result, unit, difference, limit].map((text) => h("td", { className: "wb-numeral" }, text));
  return h("tr", {}, h("td", {}, unbroken(quantity)), ...numbers, h("td", {}, mark(agreement), !holds && mark("failed", "beyond its limit")));
}

function comparisonRows({ title, source, note, error, rows }) {
  const about = across("wb-about", h("b", {}, title), " ", h("span", {}, unbroken(source)), note && h("em", {}, unbroken(note)), error && mark("failed", error));
  return h("tbody", {}, about, ...rows.map(figureRow));
}

function leftOutRows(entries) {
  const rows = entries.map(([title, reason]) => across("wb-about", h("b", {}, title), " ", h("span", {}, reason)));
  return rows.length ? [h("tbody", {}, across("wb-group-title", "Left out"), ...rows)] : [];
}

function render({ model, el }) {
  // It outlives its rows, so that a new group does not throw the reader back to the top.
  const scroller = h("div", { className: "wb-results-table wb-figures", tabIndex: 0, role: "group", "aria-label": `${model.get("title")}, the table` });
  let drawn;
  return card(model, el, (body, groups) => {
    if (groups === drawn) return;
    drawn = groups;
    const head = h("thead", {}, h("tr", {}, ...HEADINGS.map((text) => h("th", { scope: "col" }, text))));
    const parts = groups.flatMap(([title, comparisons]) => [h("tbody", {}, across("wb-group-title", title)), ...comparisons.map(comparisonRows)]);
    scroller.replaceChildren(h("table", {}, head, ...parts, ...leftOutRows(model.get("left_out"))));
    if (!scroller.parentNode) body.append(scroller);
  });
}

export default { initialize: saveDownloads, render };

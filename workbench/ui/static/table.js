const SHORT_NAME = 14; // letters

function render({ model, el }) {
  const scroller = h("div", { className: "wb-results-table" }); // it outlives the redraws, and so keeps its place
  return card(model, el, (body, { headings, rows, notes = [] }) => {
    const whole = (text) => text.replace(/(?<=[MG]N) (?=m\b)|(?<=\d) (?=%|m\b|Hz)/g, "\u00a0"); // a unit does not wrap
    const cell = ([value, before], column) => {
      const isWhole = column ? /^[\d×+−-]/.test(value) : String(value).length <= SHORT_NAME;
      const className = isWhole ? "wb-numeral" : "";
      // A name may wrap, but not ahead of its number.
      return h("td", { className }, column ? whole(String(value)) : whole(String(value)).replace(/ (?=\d)/g, "\u00a0"), before && h("small", { title: "baseline" }, before));
    };
    const head = h("thead", {}, h("tr", {}, ...headings.map((text) => h("th", {}, whole(text)))));
    const table = h("table", {}, head, h("tbody", {}, ...rows.map((row) => h("tr", {}, ...row.map(cell)))));
    const compared = rows.some((row) => row.some(([, before]) => before));
    const above = notes.map((text) => h("p", { className: "wb-warning" }, text));
    scroller.replaceChildren(...above, table, compared ? h("p", {}, "Small figures: baseline") : "");
    if (!scroller.parentNode) body.append(scroller);
  });
}

export default { initialize: saveDownloads, render };

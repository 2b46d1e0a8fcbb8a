const NOTICEABLE = 500; // ms

function render({ model, el }) {
  const root = h("div", { className: "wb-messages", role: "status" });
  el.append(root);
  catchUp(model);
  const page = () => el.closest(".wb-page") ?? root;
  let slow;
  const answered = () => {
    page().unanswered = clearTimeout(page().unanswered);
    page().classList.remove("wb-lost");
  };
  const computing = () => {
    clearTimeout(slow);
    page().classList.remove("wb-busy");
    if (model.get("computing")) slow = setTimeout(() => page().classList.add("wb-busy"), NOTICEABLE);
  };
  const undo = [watch(model, ["request"], answered), watch(model, ["computing"], computing), tipsOnTab(page)];
  const stop = watch(model, ["lines"], () =>
    root.replaceChildren(
      ...model.get("lines").map(({ level, place, path, text }) =>
        h(
          "p",
          { className: `wb-${level}` },
          h("b", {}, level === "error" ? "Error" : "Note"),
          place && h("strong", {}, `${place}: `),
          text,
          path && h("code", {}, path),
        ),
      ),
    ),
  );
  return () => [stop, ...undo].forEach((end) => end());
}

export default { render };

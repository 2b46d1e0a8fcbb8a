// A browser shows a title to the pointer only. This shows it to whoever arrives by Tab, until the next key or click.
function tipsOnTab(pageOf) {
  const tip = h("p", { className: "wb-tip", "aria-hidden": true });
  const hide = () => tip.remove();
  const show = ({ key, target }) => {
    const page = pageOf();
    // The design's controls have a line of their own for it.
    if (key !== "Tab" || !page.contains(target) || target.closest(".wb-controls:has(.wb-help)")) return;
    tip.textContent = target.getAttribute("aria-description") || target.closest("[title]")?.title || "";
    if (!tip.textContent) return;
    page.append(tip);
    const [box, frame] = [target, page].map((element) => element.getBoundingClientRect());
    tip.style.left = `${Math.max(4, Math.min(box.left - frame.left, frame.width - tip.offsetWidth - 4))}px`;
    tip.style.top = `${Math.min(box.bottom - frame.top + 4, frame.height - tip.offsetHeight - 4)}px`;
  };
  const listeners = Object.entries({ keyup: show, keydown: hide, pointerdown: hide, focusout: hide });
  listeners.forEach(([type, listener]) => document.addEventListener(type, listener, true));
  return () => listeners.forEach(([type, listener]) => document.removeEventListener(type, listener, true));
}

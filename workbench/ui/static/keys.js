// The keys that plots, structures and maps share. Steps count to the right and upward.

const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS = { "+": 1.25, "=": 1.25, "-": 0.8 };

// Shift and an arrow always pan. A bare arrow does too, unless the view has a better use for it.
function onViewKeys(element, { pan, arrow = pan, zoom, reset }) {
  element.dataset.lmSuppressShortcuts = true;
  element.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return; // the browser's own zoom and history
    if (event.key in STEPS) (event.shiftKey ? pan : arrow)(...STEPS[event.key]);
    else if (event.key in ZOOMS) zoom(ZOOMS[event.key]);
    else if (event.key === "Home") reset();
    else return;
    event.preventDefault();
  };
}

const TONES = { close: "wb-good", fair: "wb-warn", poor: "wb-bad", "left out": "wb-warn" };

const mark = (agreement, text = agreement) => h("span", { className: `wb-verdict ${TONES[agreement] ?? "wb-error"}` }, text);

// A per cent sign does not wrap away from its number.
const unbroken = (text) => text.replaceAll(" %", "\u00a0%");

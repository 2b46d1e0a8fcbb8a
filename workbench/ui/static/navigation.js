// The links between the pages, and the designs that travel along them.

// A page's designs, as in #design=…&second=…&baseline=…; with &edit=second, a page of one design works on the second.
const asHash = (designs) => (designs.size ? `#${designs.toString().replaceAll("%3D", "=")}` : "");

function dashboardAddress(pages) {
  return {
    isDashboard: true,
    page: location.pathname.endsWith(".ipynb") ? location.pathname.split("/").pop() : pages[0],
    read: () => new URLSearchParams(location.hash.slice(1)),
    write: (designs) => history.replaceState(null, "", location.pathname + location.search + asHash(designs)),
    isNew: () => true,
    changeEvent: "hashchange",
    go: (page, designs) => location.assign(page + asHash(designs)),
  };
}

// JupyterLab owns its address bar. A notebook takes a design only once: run again, it starts from what its cells say.
function notebookAddress(page) {
  const all = (globalThis.workbenchAddresses ??= {});
  const own = () => (all[page] ??= { designs: "" });
  return {
    isDashboard: false,
    page,
    read: () => new URLSearchParams(own().designs),
    write: (designs) => (own().designs = designs.toString()),
    isNew: (key) => Boolean(own().taken) && !own().taken.has(key) && Boolean(own().taken.add(key)),
    changeEvent: `workbench:${page}`,
    go(next, designs) {
      if (!designs.size) return;
      all[next] = { designs: designs.toString(), taken: new Set() };
      dispatchEvent(new Event(`workbench:${next}`));
    },
  };
}

const addressOf = ({ pages, notebook }) =>
  document.querySelector("#jp-main-dock-panel") ? notebookAddress(notebook) : dashboardAddress(Object.values(pages));

// The notebooks lie side by side, here and on Binder, so a bare file name finds each.
function pageLinks(pages, address) {
  const links = Object.entries(pages).map(([name, href], index) => {
    const link = h("a", { href, ...(href === address.page && { "aria-current": "page" }) }, name);
    if (address.isDashboard) return link;
    link.title = "Open this notebook. Once its cells have run, it goes on with a design that you have edited here";
    link.onclick = (event) => {
      const opener = link.closest(".wb-page").querySelectorAll(".wb-openers a")[index];
      event.preventDefault();
      if (href !== address.page) opener?.click();
    };
    link.onkeydown = (event) => void (event.key === "Enter" && event.stopPropagation()); // JupyterLab would cancel it
    return link;
  });
  return h("nav", { "aria-label": "Pages" }, ...links);
}

// Has every link to a page take `designs()` along, those in the lesson too. Returns what undoes that.
function carryAlongLinks(el, pages, address, designs, caughtUp) {
  const follow = async (event) => {
    const link = event.target.closest?.("a[href]");
    const page = link?.origin === location.origin && link.pathname.split("/").pop();
    const isOurs = page && el.offsetParent && (el.closest(".jp-NotebookPanel") ?? document).contains(link) && !link.closest(".wb-openers");
    // A link with a design of its own, or to a heading, is left alone.
    if (!isOurs || !Object.values(pages).includes(page) || (link.hash && !link.isCarrying)) return;
    const isPlainClick = event.type === "click" && !(event.ctrlKey || event.metaKey || event.shiftKey);
    if (address.isDashboard && !isPlainClick) return Object.assign(link, { hash: asHash(designs()), isCarrying: true });
    if (event.type !== "click") return;
    if (address.isDashboard) event.preventDefault();
    if (page === address.page) return;
    // A busy kernel may take seconds over the last edit, and a lost one never answers.
    const patience = el.closest(".wb-lost") ? 0 : PATIENCE;
    link.style.cursor = "progress";
    const latest = await Promise.race([caughtUp(), new Promise((resolve) => setTimeout(resolve, patience))]);
    link.style.cursor = "";
    address.go(page, designs(latest));
  };
  const events = ["click", "auxclick", "contextmenu"];
  events.forEach((type) => document.addEventListener(type, follow, true));
  return () => events.forEach((type) => document.removeEventListener(type, follow, true));
}

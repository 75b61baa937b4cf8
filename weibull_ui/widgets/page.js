// What every page needs of the browser: a click waits for what was typed, a box that is replaced keeps the
// focus, and a tab that has lost its server takes up work again.
const RECENT_MS = 2000; // An edit that is older has reached the server.
const GRID_MS = 250; // A grid reports its edits after a pause.
const PATIENCE_MS = 60000;
const BOXES = "input[type=text], input[type=number], input:not([type]), textarea";
const EXPORTS = `${DOM.downloadButton}, button[data-export]`;
const BUTTONS = DOM.button;
const LINKS = `${DOM.menuLink}, ${DOM.pageLink}`;

const pause = (ms) => new Promise((done) => setTimeout(done, ms));
const target = (event, selector) => event.composedPath().find((each) => each.matches?.(selector));

// Streamlit adds an entry to the history for every change of the address, so Back would walk through each edit.
function keepOneEntryForEachPage() {
  const push = history.pushState.bind(history);
  let path = location.pathname;
  history.pushState = (state, title, address) => {
    if (new URL(address, location.href).pathname === path) return history.replaceState(state, title, address);
    push(state, title, address);
    path = location.pathname;
    document.querySelector(DOM.main)?.scrollTo(0, 0);
  };
  // The first address was written before this script ran.
  window.addEventListener("popstate", () => (location.pathname === path && !location.search ? history.back() : (path = location.pathname)));
}

function wire(own) {
  let typedIn = null; // The box whose text the server has not been sent.
  let focused = null;
  let editedAt = -Infinity;
  const held = new Set(); // The clicks that are waiting.
  let isReplay = false;

  // The request carries every widget's value, so its echo shows that the page has them all.
  async function catchUp() {
    const delay = typedIn?.closest(DOM.cellEditor) ? GRID_MS : 0;
    typedIn?.blur();
    await pause(delay);
    const asked = Date.now();
    own.send("asked", asked);
    while ((own.answered < asked || !isIdle()) && isConnected() && Date.now() - asked < PATIENCE_MS) await pause(15);
  }

  function again(element, selector) {
    if (element.isConnected) return element;
    const twins = [...document.querySelectorAll(selector)].filter((each) => each.textContent === element.textContent);
    return twins.length === 1 ? twins[0] : null;
  }

  async function holdClick(event) {
    const selector = [EXPORTS, BUTTONS, LINKS].find((each) => target(event, each));
    if (!selector || isReplay || event.ctrlKey || event.metaKey) return;
    // The second half of a double click would hit whatever has moved into the button's place.
    const isRepeat = selector !== LINKS && (event.detail > 1 || held.has(target(event, selector)));
    const isBehind = typedIn || performance.now() - editedAt < RECENT_MS || (selector === BUTTONS && !isIdle());
    if (!isRepeat && !isBehind && selector !== EXPORTS) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (isRepeat) return;
    const element = target(event, selector);
    document.body.toggleAttribute("data-waiting", held.add(element).size > 0);
    await catchUp();
    held.delete(element);
    document.body.toggleAttribute("data-waiting", held.size > 0);
    editedAt = -Infinity;
    isReplay = true;
    again(element, selector)?.click();
    isReplay = false;
  }

  function leave(event) {
    if (event.target !== typedIn) return;
    typedIn = null;
    editedAt = performance.now();
  }

  // A widget's key is its name, two underscores, and a part that changes when the widget is replaced.
  function keepFocus() {
    if (typedIn && !typedIn.isConnected && typedIn !== focused?.box) typedIn = null;
    if (!focused || focused.box.isConnected) return;
    const { box, name } = focused;
    const [heir, wasTyped] = [document.querySelector(`${DOM.keyStartingWith(name)} :is(${BOXES})`), typedIn === box];
    focused = typedIn = null;
    if (!heir || document.activeElement !== document.body) return;
    heir.focus({ preventScroll: true });
    if (!wasTyped || heir.role === "combobox") return heir.select();
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(heir), "value").set.call(heir, box.value);
    heir.dispatchEvent(new Event("input", { bubbles: true }));
  }

  const on = (name, listener) => window.addEventListener(name, listener, true);
  on("click", holdClick);
  // The box would be sent when the button goes down, and the answer could move the button before it comes up.
  on("mousedown", (event) => typedIn && target(event, `${EXPORTS}, ${BUTTONS}, ${LINKS}`) && event.preventDefault());
  on("input", (event) => {
    if (event.target.matches(BOXES)) typedIn = event.target;
    else editedAt = performance.now();
  });
  on("keydown", (event) => {
    const isSent = event.target.tagName === "INPUT" || event.ctrlKey || event.metaKey;
    if (event.key === "Enter" && isSent) leave(event);
    // Escape closes a popover, and would take the text with it.
    if (event.key === "Escape" && typedIn?.closest(DOM.boxInPopover)) {
      typedIn.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
    }
  });
  on("focusin", ({ target: box }) => {
    const widget = box.closest?.(DOM.keyStartingWith("input_"));
    const name = widget && DOM.keyOf(widget).match(/^\w+?__/)?.[0];
    focused = name && box.matches(BOXES) ? { box, name } : null;
  });
  on("focusout", (event) =>
    queueMicrotask(() => {
      if (!event.target.isConnected) return;
      leave(event);
      if (event.target === focused?.box && document.activeElement !== event.target) focused = null;
    }),
  );
  keepOneEntryForEachPage();
  // On a phone the menu covers the page.
  on("click", (event) => {
    if (!target(event, DOM.menuLink) || !matchMedia("(max-width: 768px)").matches) return;
    setTimeout(() => document.querySelector(DOM.closeMenu)?.click(), 50);
  });
  new MutationObserver(keepFocus).observe(document.body, { childList: true, subtree: true });
  // Streamlit reconnects to a restarted server without a rerun, which leaves every button dead.
  new MutationObserver(() => isConnected() && own.send("asked", Date.now())).observe(app(), {
    attributeFilter: [DOM.connectionAttribute],
  });
  return own;
}

export default function ({ data, setStateValue }) {
  Object.assign((window.weibullPage ??= wire({})), { send: setStateValue, answered: data.answered });
}

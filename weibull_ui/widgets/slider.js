// A range input that shows frames which Python worked out ahead. It holds no formula.
// Where no frames are to come it reports during a drag, and the page reruns.
const PAUSE_MS = 40;
const PATIENCE_MS = 1500;

function unpack(frames, block) {
  frames.unpacked ??= [];
  return (frames.unpacked[block] ??= new Uint16Array(
    Uint8Array.from(atob(frames.blocks[block]), (letter) => letter.charCodeAt(0)).buffer,
  ));
}

const blank = () => ({ x: [], y: [], x2: [], y2: [] });

function chartsAt(frames, position) {
  const charts = {};
  for (const { chart, column, row, size, block } of frames.runs) {
    const { start, step, isLog } = (frames.reaches[chart][position] ?? frames.reaches[chart][0])[column[0]];
    const values = (charts[chart] ??= blank())[column];
    const steps = unpack(frames, block);
    for (let i = 0; i < size; i++) {
      const value = start + step * steps[position * size + i];
      values[row + i] = isLog ? Math.exp(value) : value;
    }
  }
  for (const [chart, axes] of Object.entries(frames.axes)) (charts[chart] ??= blank()).axes = axes[position];
  return charts;
}

// Every live chart has a parameter that is bound to this event.
function draw(frame) {
  document.body.value = frame;
  document.body.dispatchEvent(new Event("frame"));
}

const nodes = new Map();

function find(target) {
  const [, selector, place, attribute] = target.match(/^(.*?)(?:#(\d+))?(?:@(\w+))?$/);
  const element = document.querySelectorAll(selector)[place ?? 0];
  if (!element || attribute) return element?.getAttributeNode(attribute);
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) if (walker.currentNode.nodeValue.trim()) return walker.currentNode;
}

// React keeps hold of the text nodes, so they are changed and never replaced.
function write(target, text) {
  let node = nodes.get(target);
  if (!(node?.ownerElement ?? node)?.isConnected) nodes.set(target, (node = find(target)));
  if (!node || node.nodeValue === text) return;
  node.nodeValue = text;
  window.weibullFrames.written.set(node, target);
}

// React puts a box's old text back at each render, until the answer to the move replaces the box.
function showInBox(input, text) {
  const box = input.getRootNode().host?.closest(DOM.keyStartingWith("slide_"))?.querySelector("input");
  if (!box) return;
  if (!box.plainValue) {
    const owner = Object.hasOwn(box, "value") ? box : HTMLInputElement.prototype;
    const { get, set } = (box.plainValue = Object.getOwnPropertyDescriptor(owner, "value"));
    const guarded = (value) => input.own.isAhead() || set.call(box, value);
    Object.defineProperty(box, "value", { configurable: true, get, set: guarded });
  }
  box.plainValue.set.call(box, text);
}

function wire(input) {
  const own = { held: false, moved: false, move: 0, seen: 0, sent: 0, timer: null, painting: false };

  own.isAhead = () =>
    (own.held && own.moved) || (own.seen < own.move && performance.now() - own.sent < 20 * PATIENCE_MS);

  function frames() {
    const found = window.weibullFrames?.sliders[own.data.key];
    return found?.track === own.data.track ? found : null;
  }

  const isComing = () => window.weibullFrames?.pending.includes(own.data.key);

  own.paint = () => {
    own.painting = false;
    const [found, position] = [frames(), Number(input.value)];
    showInBox(input, own.data.texts[position]);
    if (!found && !isComing()) return;
    document.body.toggleAttribute("data-ahead", own.isAhead());
    const isRough = !found || found.rough.includes(position);
    if (own.isAhead() && (!found || found.samples)) document.body.dataset.sampled = isRough ? "rough" : "close";
    if (!found) return;
    draw({ move: own.held ? Infinity : own.move, charts: chartsAt(found, position) });
    for (const [target, texts] of Object.entries(found.texts)) write(target, texts[position]);
  };

  function report() {
    clearTimeout(own.timer);
    own.timer = null;
    const since = performance.now() - own.sent;
    // A report during a rerun would cancel that rerun before its charts were drawn.
    if (own.held && (since < PAUSE_MS || (isRerunning() && since < PATIENCE_MS))) {
      own.timer = setTimeout(report, 5);
      return;
    }
    own.sent = performance.now();
    own.move = window.weibullMove = Math.max(Date.now(), (window.weibullMove ?? 0) + 1, own.seen + 1);
    own.send("move", { value: own.data.values[input.value], held: own.held, number: own.move });
  }

  function hold(event) {
    if (own.held || (event.key && !/^(Arrow|Page|Home|End)/.test(event.key))) return;
    Object.assign(own, { held: true, moved: false, byKey: Boolean(event.key) });
  }

  function release() {
    if (!own.held) return;
    own.held = false;
    if (!own.moved) return;
    report();
    own.paint();
  }

  const want = () => (window.weibullWanted = own.data.key);
  const leave = () => own.held || window.weibullWanted !== own.data.key || (window.weibullWanted = null);
  for (const start of ["pointerenter", "pointerdown", "keydown"]) input.addEventListener(start, want);
  for (const end of ["pointerleave", "blur"]) input.addEventListener(end, leave);
  const arrived = () => (input.isConnected ? own.held && own.moved && own.paint() : window.removeEventListener("frames", arrived));
  window.addEventListener("frames", arrived);
  input.addEventListener("pointerdown", hold);
  input.addEventListener("keydown", hold);
  for (const end of ["pointerup", "touchend", "touchcancel", "keyup", "blur"]) input.addEventListener(end, release);
  input.addEventListener("change", () => own.byKey || release());
  input.addEventListener("input", () => {
    own.moved = true;
    input.setAttribute("aria-valuetext", own.data.values[input.value]);
    if (!own.held || (!frames() && !isComing() && own.timer === null)) report();
    if (!own.painting) requestAnimationFrame(own.paint);
    own.painting = true;
  });
  return own;
}

export default function ({ data, parentElement, setStateValue }) {
  const input = parentElement.querySelector("input");
  const own = (input.own ??= wire(input));
  Object.assign(own, { send: setStateValue, seen: data.seen });
  input.setAttribute("aria-label", data.label);
  // An answer to an earlier position must not pull the thumb back.
  if (own.isAhead()) {
    if (own.held) requestAnimationFrame(own.paint);
    return;
  }
  own.data = data;
  document.body.removeAttribute("data-ahead");
  input.max = data.values.length - 1;
  input.value = data.position;
  input.setAttribute("aria-valuetext", data.value);
  const [low, high] = parentElement.querySelectorAll("span");
  [low.textContent, high.textContent] = data.ends;
  // The charts pass over a frame that their data have caught up with. A new visit would not know that.
  const shown = document.body.value;
  if (shown?.move <= data.seen) setTimeout(() => document.body.value === shown && draw(null), 4 * PATIENCE_MS);
}

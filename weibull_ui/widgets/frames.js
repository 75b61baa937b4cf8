// Holds the frames that Python has sent for the sliders, and asks for those that it has yet to work out.
// It asks only while the page is at rest, or for the slider under the pointer.
const QUIET_MS = 700;
const PATIENCE_MS = 20000;
const RERUNS = `${DOM.button}, ${DOM.menuLink}, ${DOM.pageLink}`;

const isTyping = () => document.activeElement?.matches("input:not([type=radio], [type=checkbox]), textarea");

function wire() {
  const own = { sliders: {}, pending: [], written: new Map(), asked: 0, answered: 0, restingSince: 0, clickedAt: -Infinity };
  const stir = () => (own.restingSince = performance.now());
  for (const name of ["pointerdown", "keydown", "input"]) window.addEventListener(name, stir, true);

  // These may lead to another page, and a request sent behind them would blank it. So a rerun must come first.
  const leave = () => (own.clickedAt = performance.now());
  document.addEventListener("click", (event) => event.target.closest(RERUNS) && leave(), true);
  window.addEventListener("popstate", leave);

  // React does not rewrite a figure that it takes to be unchanged, though a frame has written over it.
  function putBack() {
    for (const [node, target] of own.written) if (node.isConnected && target in own.exact) node.nodeValue = own.exact[target];
    own.written.clear();
    document.body.removeAttribute("data-sampled");
  }

  function tick() {
    if (!own.host?.isConnected) Object.assign(own, { sliders: {}, pending: [], asked: 0, exact: {}, edition: null, seen: Infinity });
    const isCurrent = own.seen >= (window.weibullMove ?? 0);
    const isAnswered = own.answered >= own.asked || Date.now() - own.asked > PATIENCE_MS;
    if (!isIdle() && isAnswered && !own.wasAsking) stir();
    if (!isIdle() || !isAnswered || !isCurrent) return;
    own.wasAsking = false;
    if (!document.body.hasAttribute("data-ahead")) putBack();
    document.body.toggleAttribute("data-frames-pending", own.pending.length > 0);
    const wanted = own.pending.includes(window.weibullWanted) ? window.weibullWanted : null;
    const isAtRest = performance.now() - own.restingSince > QUIET_MS && !isTyping() && !document.hidden;
    if (!own.pending.length || document.body.hasAttribute("data-waiting") || !(wanted || isAtRest)) return;
    if (performance.now() - own.clickedAt < PATIENCE_MS) return;
    const have = Object.fromEntries(Object.entries(own.sliders).map(([name, frames]) => [name, frames.samples]));
    own.wasAsking = true;
    own.send("ask", { number: (own.asked = Date.now()), edition: own.edition, wanted, have });
  }

  setInterval(tick, 25);
  return own;
}

export default function ({ data, parentElement, setStateValue }) {
  const own = (window.weibullFrames ??= wire());
  if (own.edition !== data.edition) Object.assign(own, { sliders: {}, asked: 0, restingSince: performance.now() });
  if (own.run !== data.run) own.clickedAt = -Infinity;
  const sliders = { ...own.sliders, ...data.sliders };
  Object.assign(own, data, { sliders, send: setStateValue, host: parentElement.host ?? parentElement });
  document.body.toggleAttribute("data-frames-pending", own.pending.length > 0);
  window.dispatchEvent(new Event("frames"));
}

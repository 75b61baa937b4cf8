// A range input that reports while it is dragged. Python does all the maths.
const STEPS = 400;
const PAUSE_MS = 40;
const PATIENCE_MS = 1500;

// A report during a rerun would cancel that rerun before its charts were drawn.
const rerunning = () =>
  document.querySelector('[data-testid="stApp"]')?.dataset.testScriptState?.match(/^(running|rerunRequested)$/);

function valueAt({ low, high, log }, position) {
  const share = position / STEPS;
  if (log) return Number((low * (high / low) ** share).toPrecision(3));
  const grain = 10 ** Math.floor(Math.log10((high - low) / STEPS));
  const value = Math.round((low + share * (high - low)) / grain) * grain;
  return Math.min(high, Math.max(low, Number(value.toPrecision(12))));
}

function positionOf({ low, high, log, value }) {
  return STEPS * (log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
}

function wire(input) {
  const own = { held: false, waiting: false, sent: 0, stamp: null, timer: null, value: null };

  function report() {
    own.timer = null;
    const since = performance.now() - own.sent;
    if (since < PAUSE_MS || (rerunning() && since < PATIENCE_MS)) {
      own.timer = setTimeout(report, 5);
      return;
    }
    own.waiting = false;
    own.sent = performance.now();
    own.stamp = `${Date.now()}-${own.sent}`;
    own.send("move", { value: own.value, held: own.held, stamp: own.stamp });
  }

  function queue() {
    own.waiting = true;
    if (own.timer === null) report();
  }

  function release() {
    if (!own.held) return;
    own.held = false;
    if (own.moved) queue();
  }

  input.max = STEPS;
  input.addEventListener("pointerdown", () => {
    Object.assign(own, { held: true, moved: false });
    for (const end of ["pointerup", "touchend", "blur"]) window.addEventListener(end, release, { once: true });
  });
  input.addEventListener("change", release);
  input.addEventListener("input", () => {
    own.moved = true;
    own.value = valueAt(own.data, Number(input.value));
    input.setAttribute("aria-valuetext", own.value);
    queue();
  });
  return own;
}

export default function ({ data, parentElement, setStateValue }) {
  const input = parentElement.querySelector("input");
  const own = (input.own ??= wire(input));
  own.send = setStateValue;
  input.setAttribute("aria-label", data.label);
  // An answer to an earlier position must not pull the thumb back.
  if (own.held || own.waiting || (own.stamp !== null && own.stamp !== data.stamp)) return;
  const sameRange = own.data?.low === data.low && own.data?.high === data.high;
  own.data = data;
  if (!sameRange || own.value !== data.value) input.value = positionOf(data);
  own.value = data.value;
  input.setAttribute("aria-valuetext", data.value);
  const [low, high] = parentElement.querySelectorAll("span");
  [low.textContent, high.textContent] = data.ends;
}

// Keeps the analysis in sessionStorage, and hands it back once when a reload has begun a new visit.
const [VISIT, INDEX, FILES, FILES_KEY] = ["visit", "index", "files", "filesKey"].map((name) => `weibull.${name}`);
const PATIENCE_MS = 20000;

function hideUntilRestored(isHidden) {
  document.body.toggleAttribute("data-restoring", isHidden);
  if (isHidden) setTimeout(hideUntilRestored, PATIENCE_MS, false);
}

function keep({ data, setTriggerValue }) {
  const earlier = sessionStorage.getItem(VISIT);
  if (earlier !== null && earlier !== data.visit && !data.isRestored) {
    if (window.weibullOffered === data.visit) return;
    window.weibullOffered = data.visit;
    hideUntilRestored(true);
    setTriggerValue("stored", { index: sessionStorage.getItem(INDEX), files: sessionStorage.getItem(FILES) });
    return;
  }
  hideUntilRestored(false);
  window.weibullIsCurrent = true; // Until now the page may have shown a new visit, in place of the stored one.
  sessionStorage.setItem(VISIT, data.visit);
  // An old index must never outlive its files, or stand in for newer work.
  sessionStorage.removeItem(INDEX);
  if (data.index === null) return [FILES_KEY, FILES].forEach((key) => sessionStorage.removeItem(key));
  if (sessionStorage.getItem(FILES_KEY) !== data.filesKey) {
    if (window.weibullRefused === data.filesKey) return;
    if (data.files === null) return setTriggerValue("resend", true);
    sessionStorage.removeItem(FILES_KEY);
    sessionStorage.setItem(FILES, data.files);
    sessionStorage.setItem(FILES_KEY, data.filesKey);
  }
  sessionStorage.setItem(INDEX, data.index);
}

export default function (component) {
  try {
    keep(component);
  } catch {
    if (window.weibullRefused !== component.data.filesKey) component.setTriggerValue("full", true);
    window.weibullRefused = component.data.filesKey;
  }
}

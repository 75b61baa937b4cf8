// Streamlit's markup, as the scripts of the app know it. This stands at the head of each.
const DOM = {
  app: "[data-testid=stApp]",
  main: "[data-testid=stMain]",
  button: "[data-testid=stButton] button",
  downloadButton: "[data-testid=stDownloadButton] button",
  menuLink: "[data-testid=stSidebarNavLink]",
  pageLink: "[data-testid=stPageLink] a",
  closeMenu: "[data-testid=stSidebar][data-collapsed=false] [data-testid=stSidebarCollapseButton] button",
  boxInPopover: "[data-testid=stPopoverBody] [data-testid=stTextInput]",
  cellEditor: "#portal",
  connectionAttribute: "data-test-connection-state",
  keyStartingWith: (start) => `[class*="st-key-${start}"]`,
  keyOf: (element) => element.className.match(/st-key-(\S+)/)[1],
};
const app = () => document.querySelector(DOM.app);
const scriptState = () => app()?.getAttribute("data-test-script-state");
const isIdle = () => scriptState() === "notRunning";
const isRerunning = () => ["running", "rerunRequested"].includes(scriptState());
const isConnected = () => app().getAttribute(DOM.connectionAttribute) === "CONNECTED";

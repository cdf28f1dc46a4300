// Small helpers for the page. Text reaches it only as text nodes, never as markup.

const $ = id => document.getElementById(id);

// el builds an element. Children may be nodes, text, nested arrays, or false for none.
function el(tag, properties, ...children) {
  return fill(Object.assign(document.createElement(tag), properties), children);
}

// fill replaces an element's children, which are given as to el.
function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child !== false && child != null).flatMap(unbroken));
  return element;
}

// unbroken keeps a browser from ending a line inside a word of the text, as it would at
// the hyphen of a host name. A word too long for a phone's line must still break.
function unbroken(child) {
  if (typeof child !== "string") return [child];
  const span = (className, textContent) => Object.assign(document.createElement("span"), {className, textContent});
  return child.split(/(\S{33,}|(?<!\S)\S*[-–/|?!+%]\S+)/).map((part, k) => k % 2 ? span(part.length > 32 ? "long" : "word", part) : part).filter(Boolean);
}

function svg(tag, attributes, ...children) {
  const element = document.createElementNS($("chart").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const plural = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

function figure(value, digits = 6) {
  if (value == null) return "none";
  const rounded = Number(value.toPrecision(digits));
  return (rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded)).replaceAll("-", "−");
}

const percent = share => share > 0 && share < 1e-4 ? "<0.01%" : `${figure(100 * share, share > 0.99 ? 4 : 2)}%`;

// palette returns the style sheet's present colours, for drawing on a canvas.
function palette() {
  const style = getComputedStyle(document.documentElement);
  const names = [
    "panel", "ink", "soft", "link", "node", "left", "narrow", "one", "two", "shared", "branch", "light", "busy", "full", "dear", "good", "bad", "accent",
  ];
  return {font: style.fontFamily, ...Object.fromEntries(names.map(name => [name, style.getPropertyValue("--" + name)]))};
}

function onThemeChange(listener) {
  matchMedia("screen and (prefers-color-scheme: dark)").addEventListener("change", listener);
}

// tip shows text beside the pointer, or hides it if there is none.
function tip(event, text) {
  const box = $("tip");
  box.hidden = !text;
  if (!text) return;
  box.textContent = text;
  box.style.left = box.style.top = 0; // so that it is measured unsqueezed
  const beside = (at, size, room) => `${Math.max(0, at + 14 + size > room ? at - 14 - size : at + 14)}px`;
  const {offsetWidth, offsetHeight} = box;
  box.style.left = beside(event.clientX, offsetWidth, innerWidth);
  box.style.top = beside(event.clientY, offsetHeight, innerHeight);
}

function onChoice(group, listener) {
  for (const button of group.children) button.addEventListener("click", () => listener(button.value));
}

function press(group, value) {
  for (const button of group.children) button.setAttribute("aria-pressed", button.value === value);
}

// showLegend shows the entries whose data-for is true in wanted.
function showLegend(legend, wanted) {
  for (const entry of legend.querySelectorAll("[data-for]")) entry.hidden = !wanted[entry.dataset.for];
}

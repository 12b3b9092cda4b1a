// Text reaches the page only as text nodes, so a name from a stream or a file stays a name.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page lacks #${id}`);
  return found;
}

/** @param {string} id */
export const element = (id) => find(id, HTMLElement);

/** @param {string} id */
export const button = (id) => find(id, HTMLButtonElement);

/** @param {string} id */
export const input = (id) => find(id, HTMLInputElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, unknown>} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function makeSvg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} id
 * @param {unknown} shown
 */
export function show(id, shown) {
  element(id).hidden = !shown;
}

/**
 * Leaves equal text alone, so that a selection lasts and a screen reader does not repeat itself.
 * @param {string} id
 * @param {string} text
 */
export function write(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/**
 * Writes a remark, or hides its place if there is none.
 * @param {string} id
 * @param {string | null | undefined} text
 */
export function remark(id, text) {
  write(id, text ?? "");
  show(id, text);
}

/** @type {WeakMap<Element, string>} */
const contents = new WeakMap();

/**
 * Builds an element's children anew only when `from` has changed, so that focus and clicks survive.
 * @param {Element} parent
 * @param {unknown} from
 * @param {() => (Node | string)[]} build
 */
export function refill(parent, from, build) {
  const key = JSON.stringify(from);
  if (contents.get(parent) !== key) {
    contents.set(parent, key);
    parent.replaceChildren(...build());
  }
}

/**
 * A cleared canvas's pen and size, in CSS pixels, sharp on any display.
 * @param {HTMLCanvasElement} canvas
 */
export function freshCanvas(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  return { pen, width, height };
}

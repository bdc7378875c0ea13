// Finding and making elements. Text always goes in as text, and never as HTML.

/**
 * The element that `selector` names. It is an error if there is none of this type.
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(parent, selector, type) {
  const found = parent.querySelector(selector);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * An element of an SVG picture.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(string | Node)} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/**
 * A copy of the element in a template.
 * @param {string} selector
 */
export function fromTemplate(selector) {
  const template = find(document, selector, HTMLTemplateElement);
  return find(document.importNode(template.content, true), "*", HTMLElement);
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {() => void} action
 */
export function onClick(parent, selector, action) {
  find(parent, selector, HTMLButtonElement).addEventListener("click", action);
}

/**
 * Changes text only if it differs, so that a screen reader does not say it again.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

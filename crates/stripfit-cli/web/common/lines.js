// Keeps the lines of a table in step with its entries. A line that stays is left in place, and so keeps the focus.

/**
 * @template {{key: string}} Entry
 * @typedef {{element: HTMLElement, show: (entry: Entry) => void}} Line
 */

/** @template {{key: string}} Entry */
export class Lines {
  /** @type {Map<string, Line<Entry>>} */
  #shown = new Map();

  /**
   * @param {HTMLElement} parent
   * @param {(entry: Entry) => Line<Entry>} make
   */
  constructor(parent, make) {
    this.parent = parent;
    this.make = make;
  }

  /** @param {Entry[]} entries */
  show(entries) {
    const keys = new Set(entries.map(({ key }) => key));
    for (const [key, { element }] of this.#shown) if (!keys.has(key)) element.remove();
    const lines = entries.map((entry) => this.#shown.get(entry.key) ?? this.make(entry));
    this.#shown = new Map(entries.map(({ key }, index) => [key, lines[index]]));
    lines.forEach(({ element, show }, index) => {
      const there = this.parent.children.item(index);
      if (there !== element) this.parent.insertBefore(element, there);
      show(entries[index]);
    });
  }

  /** @param {string | undefined} key */
  get(key) {
    return this.#shown.get(key ?? "")?.element;
  }

  /** @param {EventTarget | null} target */
  keyOf(target) {
    return [...this.#shown].find(([, { element }]) => target instanceof Node && element.contains(target))?.[0];
  }
}

/**
 * A field that has the text already is left alone, since its caret would jump. A choice gains any text that it lacks.
 * @param {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} field
 * @param {string} text
 */
export function showText(field, text) {
  if (field instanceof HTMLSelectElement && ![...field.options].some(({ value }) => value === text))
    field.add(new Option(text));
  if (field.value !== text) field.value = text;
}

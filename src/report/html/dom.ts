// The little of the DOM that the page's script uses. TypeScript's "dom" library cannot be loaded for one file: it
// would declare `name`, `event` and `location` as globals in all of src/.

export interface PageElement {
  className: string;
  textContent: string;
  title: string;
  value: string;
  hidden: boolean;
  disabled: boolean;
  dataset: Record<string, string | undefined>;
  append(...children: (PageElement | string)[]): void;
  replaceChildren(...children: (PageElement | string)[]): void;
  setAttribute(name: string, value: string): void;
  addEventListener(type: 'click' | 'input', listener: () => void): void;
  scrollIntoView(): void;
}

export interface PageDocument {
  createElement(tag: string): PageElement;
  getElementById(id: string): PageElement;
  querySelectorAll(selector: string): Iterable<PageElement>;
}

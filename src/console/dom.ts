type Tags = HTMLElementTagNameMap;

/** Makes an element. Strings among the children stay text. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Something that the user can choose to do. */
export interface Action {
  readonly name: string;
  readonly title?: string;
  act(): void;
}

export const buttonFor = (action: Action): HTMLButtonElement =>
  element("button", { type: "button", title: action.title ?? "", onclick: () => action.act() }, action.name);

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Gives the keyboard back to the machine. */
export const focusMachine = (): void => byId("keyboard").focus({ preventScroll: true });

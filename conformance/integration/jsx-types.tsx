// Only compiled, by `npm run typecheck`: the published types must serve JSX.
/** @jsx xte_element */
import { type XteChild, type XteNode, xte_element } from 'virtuoso-builtins';

const Item = ({ id, children }: { id: number; children?: XteChild }) => <item id={id}>{children}</item>;

export const list: XteNode = (
  <list xml:lang="en" at={new Date(0)} note={null}>
    {[1, 2].map((id) => id > 1 && <Item id={id}>text</Item>)}
    <end />
  </list>
);

// @ts-expect-error An object has no text form.
export const badValue = <box style={{ color: 'red' }} />;
// @ts-expect-error A component's attributes are checked.
export const badAttribute = <Item id="1" />;

export const called = xte_element('a', null, list);

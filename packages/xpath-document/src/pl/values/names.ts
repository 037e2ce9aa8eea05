import type { Name } from '../../tree/tree.js';

/** `uri:local`, but for a name in no namespace, or with the prefix `xml`. */
export function serverName({ qname, prefix, local, uri }: Name): string {
  return uri === '' || prefix === 'xml' ? qname : `${uri}:${local}`;
}

export { type Ref, ref } from './ref.js';
export { SqlError } from './sql-error.js';
export type { SqlFlag, SqlInteger, SqlNull, SqlString, SqlValue } from './values.js';
export type { XmlEntity, XteHead, XteNode } from './xml.js';

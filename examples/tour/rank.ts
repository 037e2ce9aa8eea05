import { type Dict, dict_to_vector, rowvector_digit_sort } from 'virtuoso-builtins';

/** Empties a dictionary of counts into `[key, count]` rows, the most common first. Ties keep their order. */
export function rank<Key>(counts: Dict<Key, number>): [Key, number][] {
  const flat = dict_to_vector(counts, 1);
  const rows: [Key, number][] = [];
  for (let index = 0; index < flat.length; index += 2) rows.push([flat[index] as Key, flat[index + 1] as number]);
  rowvector_digit_sort(rows, 1, 0);
  return rows;
}

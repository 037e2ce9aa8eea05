/** Something that stands for `weight` others like it. */
export interface Weighted {
  weight: number;
}

/** Its multiples fall evenly but never repeat, so a pattern in the data cannot keep step with the sample. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * Keeps items whose sizes add up to about `most`, weighted to stand for all. One is drawn from each equal share of the
 * total weight, in order, so every part of the file is heard. The same items always give the same sample.
 */
export function sample<T extends Weighted>(items: T[], most: number, sizeOf: (item: T) => number = () => 1): T[] {
  if (items.reduce((sum, item) => sum + sizeOf(item), 0) <= most) return items;
  const share = items.reduce((sum, item) => sum + item.weight * sizeOf(item), 0) / most;
  const kept: T[] = [];
  let passed = 0;
  let draws = 0;
  for (const item of items) {
    passed += item.weight / share;
    let hits = 0;
    for (; draws + ((0.5 + draws * GOLDEN_RATIO) % 1) < passed; draws++) hits++;
    if (hits > 0) kept.push({ ...item, weight: hits * share });
  }
  return kept;
}

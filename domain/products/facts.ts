import { groupBy, unique, type Dict } from '../collections.ts';
import { choicesOf } from '../scalars.ts';
import type { Product } from './product.ts';

export type Holding = Pick<Product, 'id' | 'properties'>;

/** What conditions can ask about a client's products, as the data source `relatedProducts`. */
export function productFacts(products: readonly Holding[]): Dict<string[]> {
  const values = products.flatMap(({ id, properties }) =>
    Object.entries({ ...properties, productId: id }).flatMap(([datakey, value]) =>
      // No field type is known here, so a value with a bar counts both whole and as a multi-select.
      typeof value === 'string' ? { datakey, texts: [value, ...choicesOf(value)] } : [],
    ),
  );
  return Object.fromEntries(
    [...groupBy(values, ({ datakey }) => datakey)].map(([datakey, same]) => [
      datakey,
      unique(same.flatMap(({ texts }) => texts)),
    ]),
  );
}

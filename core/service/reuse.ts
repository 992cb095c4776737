import type { ReuseApi } from './api.ts';
import type { Context } from './context.ts';

export function reuseApi(context: Context): ReuseApi {
  return {
    listProducts: async () => context.library.products.list(),
    saveProduct: async (definition) => context.library.products.save(definition),
    deleteProduct: async (id) => context.library.products.delete(id),
    recallMapping: async (signature) => context.library.mappings.recall(signature),
    keepMapping: async (signature, value) => context.library.mappings.keep(signature, value),
  };
}

// Compiles a product, specialised for policies that share some `Known` values.
import { LRUCache } from 'lru-cache';
import { compileModule } from '../../formula/wasm/module.ts';
import type { Product } from '../../products/check.ts';
import { CASH_FLOWS } from '../../products/definition.ts';
import { maturityCode } from './at-maturity.ts';
import type { CompiledProduct } from './compiled.ts';
import type { Node } from './graph.ts';
import { type Known, type Month, monthOf } from './month.ts';
import { monthlyCode } from './monthly-loop.ts';
import { workAtMaturity } from './path-work.ts';
import { putOf } from './puts.ts';

const USUAL_OPERATIONS = 20;
const SLOW_OPERATIONS: Partial<Record<Node['operation'], number>> = { '^': 60, EXP: 30, LN: 30, MONTHLY: 15 };

/**
 * By variant and design (the formulas and known values). False marks a design that cannot be valued at maturity alone.
 */
const compiled = new LRUCache<string, CompiledProduct | false>({ max: 1024 });

/** What is known of the policies beside their values. */
export interface Setting {
  followsOneIndex: boolean;
  randomInterest: boolean;
  /** Whether there are enough policies for pooling their claims to save time. */
  poolsClaims: boolean;
}

function compileAtMaturity(month: Month): CompiledProduct | false {
  const work = workAtMaturity(month);
  if (!work) return false;
  const { functions, ...layout } = maturityCode(month, work);
  const module = compileModule(functions);
  return { ...layout, id: crypto.randomUUID(), module, isAtMaturity: true, readsRatios: false, effort: 1 };
}

function compileMonthly(month: Month, poolsClaims: boolean): CompiledProduct {
  const put = poolsClaims ? putOf(month) : undefined;
  const pooledKind = put && CASH_FLOWS.indexOf(put.flow.kind);
  const { project, work, ...layout } = monthlyCode(month, put);
  const operations = work.reduce((total, { operation }) => total + (SLOW_OPERATIONS[operation] ?? 1), 0);
  const effort = Math.max(1, Math.floor(operations / USUAL_OPERATIONS));
  const module = compileModule({ project });
  return { ...layout, id: crypto.randomUUID(), module, isAtMaturity: false, lastRowLength: 0, effort, pooledKind };
}

export function compileProduct(product: Product, known: Known, setting: Setting): CompiledProduct {
  const { followsOneIndex, randomInterest, poolsClaims } = setting;
  const formulas = product.definition.columns.map(({ name, formula, start, cashFlow }) => [
    name,
    formula,
    start,
    cashFlow,
  ]);
  const design = JSON.stringify([formulas, [...product.uses], [...known], randomInterest]);
  let month: Month | undefined;
  const once = <Code extends CompiledProduct | false>(kind: string, compile: (month: Month) => Code): Code => {
    const key = `${kind} ${design}`;
    if (!compiled.has(key)) compiled.set(key, compile((month ??= monthOf(product, known, randomInterest))));
    return compiled.get(key) as Code;
  };
  return (
    (followsOneIndex && once('at maturity', compileAtMaturity)) ||
    once(poolsClaims ? 'pooled' : 'monthly', (month) => compileMonthly(month, poolsClaims))
  );
}

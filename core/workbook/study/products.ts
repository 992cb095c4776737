// Each product's inputs and formulas, as text.
import { CASH_FLOW_NAMES, describedInput, inputText, originOf } from '../../study/words/products.ts';
import { Report } from '../layout/sheet.ts';
import type { Source } from './source.ts';

export function productsSheet({ study, masthead }: Pick<Source, 'study' | 'masthead'>): Report | undefined {
  if (!study.products?.length) return undefined;
  const sheet = new Report('Products', 'Products', masthead);
  sheet.isPrinted = false;
  sheet.text(
    "Each month the columns are worked out in order, for one policy in force today. PREV gives last month's value, " +
      'or in month 1 the start. These are a record: the live formulas are on the Trace sheets.',
  );
  for (const product of study.products) {
    sheet.section(product.name, `${originOf(product)}.`);
    const inputs = Object.keys(product.inputs).map((name) => ({ name, ...describedInput(product, name) }));
    sheet.table(inputs, [
      ['Input', ({ label }) => label],
      ['Name', ({ name }) => name],
      ['Value', (input) => inputText(product.inputs[input.name], input)],
    ]);
    sheet.table(product.columns, [
      [
        'Column',
        ({ label, name, cashFlow }) =>
          `${label ?? name}${cashFlow ? ` (cash flow: ${CASH_FLOW_NAMES[cashFlow].toLowerCase()})` : ''}`,
      ],
      ['Name', ({ name }) => name],
      ['Formula', ({ formula, start }) => (start === undefined ? formula : `${formula}, starting from ${start}`)],
    ]);
  }
  return sheet;
}

// A product that names a template takes a copy of its formulas here, so that a stored study never depends on the template.
import * as z from 'zod';
import { didYouMean } from '../../formula/nearest.ts';
import { CASH_FLOWS, type ProductDefinition, UNITS } from '../../products/definition.ts';
import { inputFault, inputNamed } from '../../products/inputs.ts';
import { fromTemplate, type TemplateName, TEMPLATES } from '../../products/templates.ts';
import { whole } from '../../runtime/format.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { choice, label, list, section } from './fields.ts';

const NAME_LENGTH = 60;

const name = z.string(`Give a name of 1 to ${NAME_LENGTH} characters.`).min(1).max(NAME_LENGTH);
const formula = z.union(
  [z.string().max(LIMITS.formulaLength), z.number().transform(String)],
  `Give a formula, as text of up to ${whole(LIMITS.formulaLength)} characters.`,
);
const limit = z.number('Give a number.').optional();

/** The value of one of a product's inputs. */
export const inputValue = z.union(
  [z.number(), z.boolean(), z.array(z.number()).min(1).max(LIMITS.termMonths)],
  'Give a number, true or false, or a list of numbers.',
);

const columnSchema = section({
  name,
  label: label.optional(),
  unit: choice(...UNITS).optional(),
  cashFlow: choice(...CASH_FLOWS).optional(),
  start: formula.optional(),
  formula,
});

const descriptionSchema = section({
  label: label.optional(),
  unit: choice(...UNITS).optional(),
  min: limit,
  max: limit,
  group: label.optional(),
  choices: z.record(label, label, 'Give each allowed value with its label.').optional(),
  help: label.optional(),
});

export const productSchema = section({
  name: label,
  template: choice(...(Object.keys(TEMPLATES) as [TemplateName, ...TemplateName[]])).optional(),
  basedOn: label.optional(),
  inputs: z
    .record(name, inputValue, 'Give the name of each input with its value.')
    .refine(
      (inputs) => Object.keys(inputs).length <= LIMITS.productInputs,
      `A product may have up to ${LIMITS.productInputs} inputs.`,
    )
    .default({}),
  descriptions: z.record(name, descriptionSchema, 'Give the name of each input with its description.').optional(),
  columns: list(columnSchema, LIMITS.productColumns, 'columns').optional(),
}).transform(({ template, columns, ...given }, context): ProductDefinition => {
  const refuse = (path: string[], message: string): void => context.addIssue({ code: 'custom', path, message });
  if (Boolean(template) === Boolean(columns)) {
    refuse(
      ['template'],
      `Give either a "template" or "columns". The templates are ${Object.keys(TEMPLATES).join(', ')}.`,
    );
    return z.NEVER;
  }
  const usual = template ? fromTemplate(template, given.name) : { ...given, columns: columns! };
  const inputs = Object.entries(given.inputs).map(([written, value]) => {
    const known = Object.keys(usual.inputs);
    const own = inputNamed(usual, written);
    const fault = own
      ? inputFault(usual, own, value)
      : `The template has no such input.${didYouMean(written, known)} It has ${known.join(', ')}.`;
    if (fault) refuse(['inputs', written], fault);
    return [own, value];
  });
  return template ? fromTemplate(template, given.name, Object.fromEntries(inputs)) : usual;
});

export const productsSchema = z
  .array(productSchema, `Give a list of up to ${LIMITS.products} products.`)
  .max(LIMITS.products)
  .superRefine((products, context) => {
    const names = products.map((product) => product.name?.trim().toLowerCase());
    const repeat = names.findIndex((each, place) => each !== undefined && names.indexOf(each) < place);
    if (repeat >= 0)
      context.addIssue({ code: 'custom', path: [repeat, 'name'], message: 'Two products have this name.' });
  });

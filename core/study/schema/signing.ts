import * as z from 'zod';
import { choice, label, section } from './fields.ts';

export const LONGEST_PURPOSE = 2000;

/** The entity and purpose of the report for signing, and which reserve is booked. None of these changes a figure. */
export const signingSchema = section({
  entity: label.optional(),
  purpose: z.string('Give text of 1 to 2,000 characters.').min(1).max(LONGEST_PURPOSE).optional(),
  measure: choice('quantile', 'cte').optional(),
  confidence: z.number("Give one of the study's confidence levels. In a file, 95% is 0.95.").min(0.5).lt(1).optional(),
});

export type Signing = z.output<typeof signingSchema>;

import { figures, section, text, withError } from '../report/blocks.ts';
import { money, percentage } from '../report/formats.ts';
import type { FeeSolution } from '../reserving/analysis-types.ts';
import type { MarketSettings } from '../reserving/market/types.ts';
import { counted, percent } from '../runtime/format.ts';
import { isRiskNeutral } from '../study/reports/measures.ts';
import * as field from '../study/schema/fields.ts';
import type { Analysis } from './analysis.ts';
import { POLICIES, simulatedPaths } from './needs.ts';

const TITLE = 'Fair guarantee fee';
const HELP = 'methods/reserves#risk-neutral-value';
const CHARGED = { 'on-top': 'on top of the other charges', within: 'within the fund fee' };

const schema = field.section({ charging: field.choice('on-top', 'within').default('on-top') });

export const fairFee: Analysis<typeof schema, FeeSolution, { marketValue: MarketSettings }> = {
  title: TITLE,
  about:
    'Finds the one annual fee, for all policies, whose income covers the claims. It is always solved on ' +
    'risk-neutral paths, whatever the study’s drift. If the study has a market value, the same paths are used.',
  action: 'Solve for the fee',
  help: HELP,
  topic: 'cost',
  position: 9,
  schema,
  needs: [POLICIES, (study) => !isRiskNeutral(study) && simulatedPaths('projection')(study)],
  readsEveryDate: true,
  dependsOn: ({ marketValue }, { reserve }) => ({ ...reserve, marketValue }),
  async run({ charging }, run, tools) {
    const { marketValue } = run.study;
    const own = await tools.valuationOf(run);
    const request = marketValue ? tools.marketRequest(own, marketValue) : own;
    return tools.solveGuaranteeFee(request, tools.jobOf(run, 'Solving for the fee'), run.engine.paths, charging);
  },

  report({ guaranteeFee, costWithoutFee, charging, paths, message }, { currency }) {
    return section(
      {
        title: TITLE,
        subtitle: `Charged ${CHARGED[charging]}; solved on ${counted(paths, 'risk-neutral path')}`,
        help: HELP,
      },
      figures(
        {
          label: 'Fee that covers the cost',
          value: guaranteeFee?.value ?? 'None',
          format: percentage(2),
          ...(guaranteeFee && { unit: 'a year', note: `Standard error ${percent(guaranteeFee.standardError, 3)}` }),
          primary: true,
        },
        withError('Cost with no guarantee fee', costWithoutFee, money([costWithoutFee.value]), currency),
      ),
      text(message, guaranteeFee ? 'note' : 'warn'),
    );
  },

  findings: ({ message }) => [{ label: TITLE, text: message }],

  assumptions: ({ charging }) => [[TITLE, `Charged ${CHARGED[charging]}`]],
};

/** The labels of the policy fields that are also givens. The policy's form and a product's sheet both use them. */
export const POLICY_LABELS = {
  count: 'Number of policies',
  age: 'Age',
  fund: 'Fund',
  termMonths: 'Term',
  maturityBenefit: 'Maturity guarantee',
  deathBenefit: 'Death guarantee',
  rollUp: 'Roll-up',
  contribution: 'Contribution',
  fee: 'Fund fee',
  guaranteeFee: 'Guarantee fee',
} as const;

import type { Component } from 'svelte';
import type { AnalysisName } from '../../core/analyses/list.ts';
import type { ActionProps } from './action-props.ts';
import AdviceForm from './AdviceForm.svelte';
import BacktestForm from './BacktestForm.svelte';
import AdoptChange from './calibration/AdoptChange.svelte';
import CalibrationForm from './CalibrationForm.svelte';
import FairFeeForm from './FairFeeForm.svelte';
import ForecastContestForm from './ForecastContestForm.svelte';
import HindsightForm from './HindsightForm.svelte';
import LeagueForm from './LeagueForm.svelte';
import MarketValueForm from './MarketValueForm.svelte';
import ParameterUncertaintyForm from './ParameterUncertaintyForm.svelte';
import ReserveGridForm from './ReserveGridForm.svelte';
import StressesForm from './StressesForm.svelte';
import StartDatesForm from './StartDatesForm.svelte';
import UseModel from './UseModel.svelte';
import ValueAtRiskForm from './ValueAtRiskForm.svelte';

export interface Form<Name extends AnalysisName> {
  Fields?: Component<{ help: string }>;
  /** Buttons for each section of its report that has an id: beside the title, and on each row of its tables. */
  SectionAction?: Component<ActionProps<Name>>;
  RowAction?: Component<ActionProps<Name> & { place: number }>;
}

/** What the window adds to each analysis. One that has no settings has `{}`. */
export const FORMS: { [Name in AnalysisName]: Form<Name> } = {
  valueAtRisk: { Fields: ValueAtRiskForm },
  backtest: { Fields: BacktestForm },
  forecastContest: { Fields: ForecastContestForm },
  hindsight: { Fields: HindsightForm },
  calibration: { Fields: CalibrationForm, SectionAction: AdoptChange },
  league: { Fields: LeagueForm, RowAction: UseModel },
  advice: { Fields: AdviceForm, RowAction: UseModel },
  parameterUncertainty: { Fields: ParameterUncertaintyForm },
  startDates: { Fields: StartDatesForm },
  sensitivities: {},
  reserveGrid: { Fields: ReserveGridForm },
  marketValue: { Fields: MarketValueForm },
  fairFee: { Fields: FairFeeForm },
  stresses: { Fields: StressesForm },
  replay: {},
};

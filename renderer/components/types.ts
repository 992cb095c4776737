import type { IconName } from './icons.ts';

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export type Tone = 'neutral' | 'info' | 'pass' | 'warn' | 'fail';

export interface FieldProps {
  label: string;
  /** One line under the control. */
  help?: string;
  error?: string;
  /** Leaves the label to screen readers, for table cells and toolbars. */
  hideLabel?: boolean;
  disabled?: boolean;
}

/** A field shows `value` and calls `onchange`. Only its parent changes the value. */
export interface ValueProps<Value> extends FieldProps {
  value: Value;
  onchange: (value: Value) => void;
}

export interface MenuItem {
  label: string;
  onselect: () => void;
  icon?: IconName;
  danger?: boolean;
  disabled?: boolean;
}

export interface PanelState {
  stale: boolean;
  busy: boolean;
}

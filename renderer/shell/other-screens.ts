// The screens other than Reserve, in a script of their own, so that the first figure need not wait for them.
export { default as data } from '../data/DataScreen.svelte';
export { default as guarantees } from '../guarantees/GuaranteesScreen.svelte';
export { default as library } from '../library/LibraryScreen.svelte';
export { default as model } from '../model/ModelScreen.svelte';
export { default as validation } from '../validation/ValidationScreen.svelte';

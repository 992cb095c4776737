import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** Raise it with any change that moves any bit of any figure, so that `verify` can tell such a change from a fault. */
export const NUMERICS_VERSION = 4;

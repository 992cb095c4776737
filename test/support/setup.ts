import fc from 'fast-check';

// Property tests are seeded, so that a failure can be repeated.
fc.configureGlobal({ seed: 1987 });

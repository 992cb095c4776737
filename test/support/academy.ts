/** The two-regime parameters of the American Academy of Actuaries' C-3 Phase II report. */
export const ACADEMY = {
  mu1: 0.010675,
  sigma1: 0.034126,
  p12: 0.039219,
  mu2: -0.013616,
  sigma2: 0.060858,
  p21: 0.193709,
};

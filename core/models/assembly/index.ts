// The likelihoods' loops that are the same for every model. The filter is compiled from each model's step, at run time.
export { plainGarch } from './plain-garch';
export { firstFreeByte, innerProduct, invert, makeScores, sum, sumOfLogs } from './rows';

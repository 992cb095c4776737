// AssemblyScript's own mathematical library, which is compiled into the module.

export function log(x: f64): f64 {
  return Math.log(x);
}

export function log1p(x: f64): f64 {
  return Math.log1p(x);
}

export function log10(x: f64): f64 {
  return Math.log10(x);
}

export function exp(x: f64): f64 {
  return Math.exp(x);
}

export function expm1(x: f64): f64 {
  return Math.expm1(x);
}

export function pow(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}

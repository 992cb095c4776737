// Arithmetic on two paths at once.

export function addToPair(address: usize, amounts: v128): void {
  v128.store(address, f64x2.add(v128.load(address), amounts));
}

export function pairSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** max(owed - held, 0). */
export function shortfall(owed: v128, held: v128): v128 {
  return f64x2.pmax(f64x2.sub(owed, held), f64x2.splat(0));
}

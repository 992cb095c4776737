export function entry(table: usize, position: i32): f64 {
  return load<f64>(table + ((<usize>position) << 3));
}

export function setEntry(table: usize, position: i32, value: f64): void {
  store<f64>(table + ((<usize>position) << 3), value);
}

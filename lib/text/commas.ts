/** `1234567` as `1,234,567`, without the start-up cost of `Intl`. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function isPast(day: string): boolean {
  return day < today();
}

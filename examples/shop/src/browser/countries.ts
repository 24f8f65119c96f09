export interface Country {
  name: string;
  taxPercent: number;
  centsPerKilo: number;
}

export const countries: Record<string, Country> = {
  DE: { name: "Germany", taxPercent: 19, centsPerKilo: 450 },
  FR: { name: "France", taxPercent: 20, centsPerKilo: 620 },
  NL: { name: "Netherlands", taxPercent: 21, centsPerKilo: 540 },
};

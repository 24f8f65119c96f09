/** What each property's code is built for, which decides where some imports lead. */
import type { Config } from "../config/config";
import type { Property } from "../config/property";
import type { Platform } from "../resolve/types";

/** The conditions under which installed packages are read for a property. */
export function conditionsOf(property: Property, config: Config): string[] {
  const browser = rulesOutNode(property) ? ["browser"] : [];
  return [...new Set([...config.conditions, ...property.conditions, ...browser])];
}

/** Undefined if imports lead where their project says. */
export function platformOf(property: Property, config: Config): Platform | undefined {
  const { conditions } = property;
  const browser = conditionsOf(property, config).includes("browser");
  return browser || conditions.length > 0 ? { conditions, browser } : undefined;
}

/** What `monotone.json` says of all code. */
export function commonPlatform({ conditions }: Config): Platform | undefined {
  return conditions.includes("browser") ? { conditions: [], browser: true } : undefined;
}

/** To bar Node's modules as a whole is to say that the code runs elsewhere. */
function rulesOutNode({ name, rules }: Property): boolean {
  const bars = (pattern: string): boolean => /^node:\*+$/.test(pattern);
  return (
    name !== "pure" &&
    rules.some((rule) => rule.value === false && rule.settings.packages?.some(bars))
  );
}

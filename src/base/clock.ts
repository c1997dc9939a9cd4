import { HelpError } from "./errors.ts";

/** The time that `SOURCE_DATE_EPOCH` fixes. When it is set, builds must be byte for byte reproducible. */
export function sourceDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!seconds) return undefined;
  if (!/^\d{1,11}$/.test(seconds)) {
    throw new HelpError("USAGE", `SOURCE_DATE_EPOCH must be a number of seconds since 1970, not "${seconds}"`);
  }
  return new Date(Number(seconds) * 1000);
}

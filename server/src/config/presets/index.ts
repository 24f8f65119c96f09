import { ASTRO } from "./astro";
import { ELECTRON } from "./electron";
import { FRESH } from "./fresh";
import { NEXT } from "./next";
import { NUXT } from "./nuxt";
import type { Preset } from "./preset";
import { EXPO, REACT_NATIVE } from "./react-native";
import { REACT_ROUTER, REMIX } from "./react-router";
import { SVELTEKIT } from "./sveltekit";
import { TANSTACK_START } from "./tanstack-start";
import { WXT } from "./wxt";

export const PRESETS: Readonly<Record<string, Preset>> = {
  next: NEXT,
  "react-router": REACT_ROUTER,
  remix: REMIX,
  "tanstack-start": TANSTACK_START,
  sveltekit: SVELTEKIT,
  nuxt: NUXT,
  astro: ASTRO,
  fresh: FRESH,
  wxt: WXT,
  electron: ELECTRON,
  "react-native": REACT_NATIVE,
  expo: EXPO,
};

/** Modules that a build tool generates or makes up, and that a fresh checkout so lacks. */

/** `*` stands for any text, here and in `virtualModules`. The keys only say whose they are. */
const MADE_UP: Readonly<Record<string, string>> = {
  "React Router": "*./+types/*",
  SvelteKit: "*./$types *./$types.js *./$types.d.ts $houdini",
  TanStack: "*/routeTree.gen */routeTree.gen.ts #tanstack-* tanstack-start-*:v",
  "Next.js": "*/.next/types/* */.next/dev/types/*",
  "Nuxt's modules": `#auth #auth-utils #content/* #head #i18n #image #image/* #internal/* #nitro
    #nitro/* #supabase/* #ui/* hub:*`,
  "Vite's plugins": `~icons/* ~build/* ~pages ~react-pages ~solid-pages uno.css uno:* windi.css
    /@vite/* /@react-refresh`,
  Qwik: "@qwik-city-plan @qwik-city-sw-register @qwik-client-manifest @qwik-router-config",
  "content tools": "contentlayer/generated content-collections #site/content fumadocs-mdx:*",
  "react-native-dotenv": "@env",
  Meteor: "meteor/*",
};

/** Tells whether a specifier that leads to nothing real is known to be made up, or declared so. */
export function madeUpMatcher(declared: readonly string[]): (specifier: string) => boolean {
  const known = Object.values(MADE_UP).flatMap((patterns) => patterns.split(/\s+/));
  const sources = [...known, ...declared].map((pattern) =>
    pattern.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, ".*"),
  );
  const regex = new RegExp(`^(?:${sources.join("|")})$`, "s");
  return (specifier) => regex.test(specifier);
}

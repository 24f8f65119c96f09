/** Which imported files hold code. */
import { isSource, nameOf } from "./paths";

/** Files of these kinds import no scripts. */
const ASSETS = new Set(
  `css scss sass less styl stylus pcss postcss sss json json5 jsonc jsonl geojson topojson webmanifest
  yaml yml toml ini xml csv tsv txt text md markdown html htm xhtml hbs handlebars mustache ejs pug
  njk liquid twig tpl template graphql gql sql proto prisma po pot mo ftl properties svg png jpg jpeg
  jfif gif webp avif apng jxl heic bmp ico icns cur tif tiff psd mp3 mp4 m4a m4v mov ogg opus oga wav
  flac aac webm vtt srt woff woff2 ttf otf eot pdf zip gz tar bin dat data db sqlite wasm node map lock
  pem crt key glsl vert frag vs fs wgsl glb gltf obj fbx hdr exr ktx2 lottie riv onnx tflite snap sh
  py scm tmlanguage plist env`.split(/\s+/),
);

export function isAsset(id: string): boolean {
  return !isSource(id) && unknownSourceKind(id) === undefined;
}

/** The extension of a file that may hold imports in a language that is not read, as `.gts` does. */
export function unknownSourceKind(id: string): string | undefined {
  if (isSource(id)) return undefined;
  const extension = /.\.([^.]+)$/.exec(nameOf(id))?.[1];
  if (extension === undefined) return "no extension";
  return ASSETS.has(extension.toLowerCase()) ? undefined : `.${extension}`;
}

/** Whether the specifier asks for a file's text, as `./a.js?raw` does. */
export function carriesNoCode(specifier: string): boolean {
  return /[?&]raw(?:[&=]|$)|^!*raw-loader!/.test(specifier);
}

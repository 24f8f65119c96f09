/** What well-known packages need of Node, or do not, for when they are not installed and cannot be read. */

/** Each has no build for the browser. The key is a built-in that its main entry loads. */
const LOADERS: Readonly<Record<string, string>> = {
  net: `pg pg-promise postgres mysql mysql2 mariadb mongodb ioredis redis tedious mssql cassandra-driver amqplib
    kafkajs nodemailer ssh2 basic-ftp @grpc/grpc-js undici`,
  fs: `fs-extra graceful-fs chokidar fast-glob globby rimraf tar archiver multer formidable
    better-sqlite3 sqlite3 bcrypt firebase-admin @google-cloud/storage playwright playwright-core
    electron-updater maxmind`,
  http: "express koa fastify @hapi/hapi socket.io @clickhouse/client",
  child_process: "execa cross-spawn shelljs simple-git open sharp bullmq",
  crypto: "argon2",
};

const BUILT_IN_OF = new Map(
  Object.entries(LOADERS).flatMap(([builtIn, names]) =>
    names.split(/\s+/).map((name) => [name, `node:${builtIn}`] as const),
  ),
);

/** Subpaths that load all that the main entry does. Others, such as `mysql2/package.json`, may not. */
const WHOLE = /^(?:|\/promises?|\/esm|\/app|\/auth|\/firestore)$/;

/** The id of a built-in that this entry of a package is known to load. */
export function knownBuiltIn(name: string, subpath: string): string | undefined {
  return WHOLE.test(subpath) ? BUILT_IN_OF.get(name) : undefined;
}

/** Made for browsers, so there is nothing to find in them. */
export function isUiLibrary(name: string): boolean {
  return /^(?:react|react-dom|preact|vue|svelte|solid-js|lit|rxjs|@angular\/(?!platform-server|ssr).+)$/.test(
    name,
  );
}

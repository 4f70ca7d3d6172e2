import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

export const IDENTITY = 'the-workflow';
const EXCHANGE = '-/npm/v1/oidc/token/exchange/package/';

/**
 * A stand-in for an npm registry, on this machine. `published` lists each `name@version` that it accepted. It fails
 * the requests named in `failing`, such as "PUT tailrisk". As in trusted publishing, it accepts a package only with the
 * token that it gave out for that package, in exchange for `IDENTITY`.
 */
export async function startRegistry() {
  const packages = new Map();
  const state = { packages, published: [], failing: [] };

  async function answer(request) {
    const name = decodeURIComponent(request.url.slice(1));
    const known = packages.get(name);
    const has = (token) => request.headers.authorization === `Bearer ${token}`;
    if (name.startsWith(EXCHANGE))
      return has(IDENTITY)
        ? [200, { token: `for-${name.slice(EXCHANGE.length)}` }]
        : [401, { error: 'not trusted' }];
    if (state.failing.includes(`${request.method} ${name}`)) return [500, { error: 'out of order' }];
    if (request.method === 'GET') return known ? [200, known] : [404, { error: 'not found' }];
    if (!has(`for-${name}`)) return [401, { error: 'no token for this package' }];
    const { versions, 'dist-tags': tags } = await json(request);
    const [version] = Object.keys(versions);
    if (known?.versions[version]) return [403, { error: 'the version exists' }];
    packages.set(name, { name, 'dist-tags': tags, versions: { ...known?.versions, ...versions } });
    state.published.push(`${name}@${version}`);
    return [200, {}];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(state, { host: `127.0.0.1:${server.address().port}`, close: () => server.close() });
}

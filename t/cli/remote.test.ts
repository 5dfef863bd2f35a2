import test, { type ExecutionContext } from 'ava';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fetchRemote } from '../../src/cli/remote.js';
import { bibts, build, jobFolder } from '../support/command.js';

async function serve(t: ExecutionContext) {
  const asked: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    asked.push(url);
    const location = { '/moved.bib': '/refs.bib', '/loop.bib': '/loop.bib', '/local.bib': 'file:///refs.bib' }[url];
    if (location) response.writeHead(302, { location }).end();
    else if (url === '/refs.bib') response.end('@book{a, title = {Far}}');
    else if (url === '/endless.bib') response.write('x'.repeat(2000));
    else response.writeHead(404).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.teardown(() => server.close().closeAllConnections());
  return { asked, address: (name: string) => `http://127.0.0.1:${(server.address() as AddressInfo).port}/${name}` };
}

test('a remote source is fetched through a redirect, and announced as latexmk expects', async (t) => {
  const source = (await serve(t)).address('moved.bib');
  const { stdout, stderr } = await bibts(jobFolder(t, '', { sources: [source] }), ['-O', '-', 'main']);
  t.regex(stdout, /\{title\}\{Far\}/);
  t.true(stderr.includes(`INFO - Data source '${source}' is a remote BibTeX data source - fetching`));
});

for (const [name, reason] of Object.entries({ absent: /404/, loop: /10 redirects/, local: /only http and https/ })) {
  test(`${name}.bib is a clear error`, async (t) => {
    const { diagnostics } = await build(t, '', { sources: [(await serve(t)).address(`${name}.bib`)] });
    t.like(diagnostics, [{ code: 'remote-source', severity: 'error' }]);
    t.regex(diagnostics[0].message, reason);
  });
}

test('--offline asks nothing', async (t) => {
  const { asked, address } = await serve(t);
  t.deepEqual((await build(t, '', { sources: [address('refs.bib')], flags: ['--offline'] })).codes, ['remote-source']);
  t.deepEqual(asked, []);
});

test('an answer is limited in size and in time', async (t) => {
  const address = (await serve(t)).address('endless.bib');
  const limits = { milliseconds: 60_000, bytes: 1e6, redirects: 0 };
  await t.throwsAsync(fetchRemote(address, true, { ...limits, bytes: 1000 }), { message: /over the limit/ });
  await t.throwsAsync(fetchRemote(address, true, { ...limits, milliseconds: 100 }), { message: /within 0\.1 s/ });
});

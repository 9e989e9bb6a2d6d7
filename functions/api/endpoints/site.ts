import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../files/package-file.ts';
import { SETTINGS } from '../../store/schema.ts';
import type { Endpoints } from '../handler.ts';
import { openApiDocument } from '../openapi.ts';
import type { Reply } from '../problem.ts';

/** Only the page's own script and style may run, and it may talk only to this API. */
function pageReply(): Reply {
  const body = readFileSync(packageFile('dist', 'site', 'page.html'), 'utf8');
  const hashOf = (tag: string) => {
    const content = new RegExp(`<${tag}[^>]*>([\\s\\S]*?)</${tag}>`).exec(body)?.[1] ?? '';
    return `'sha256-${createHash('sha256').update(content).digest('base64')}'`;
  };
  const policy = `default-src 'none'; script-src 'self' ${hashOf('script')}; style-src ${hashOf('style')}; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors ${process.env[SETTINGS.allowedOrigins] || "'none'"}`;
  return {
    body,
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': policy,
      'cache-control': 'max-age=300',
    },
  };
}

/** Always compressed: every browser takes that, and it bounds what the route can cost. */
const scriptReply = (name: string): Reply => ({
  body: readFileSync(packageFile('dist', 'site', `${name}.js.gz`)),
  headers: {
    'content-type': 'text/javascript; charset=utf-8',
    'content-encoding': 'gzip',
    'cache-control': 'max-age=3600',
  },
});

export function siteEndpoints(): Endpoints<'site'> {
  let page: Reply | undefined;
  let description: string | undefined;
  return {
    async 'GET /'() {
      page ??= pageReply();
      return page;
    },
    'GET /reader.js': async () => scriptReply('reader'),
    'GET /letter.js': async () => scriptReply('letter'),
    async 'GET /openapi.json'() {
      description ??= JSON.stringify(openApiDocument());
      return { body: description };
    },
  };
}

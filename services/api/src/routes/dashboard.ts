// The dashboard's own files. They hold no data, so they need no token.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { readBrowserFile } from '@calfarm/report';
import { Router, type RequestHandler } from 'express';

const ASSETS = ['dashboard.js', 'charts.js', 'page.css', 'layout.css', 'controls.css', 'icon.svg'];

const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  ...['base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`),
].join('; ');

function serve(name: string): RequestHandler {
  let body: string | undefined;
  let etag: string | undefined;
  return (_request, response) => {
    body ??= readBrowserFile(name);
    etag ??= `"${createHash('sha256').update(body).digest('base64url')}"`;
    response.set({ 'Cache-Control': 'no-cache', 'Content-Security-Policy': POLICY, ETag: etag });
    response.type(path.extname(name)).send(body);
  };
}

export function dashboardRoutes(): Router {
  const router = Router().get('/', serve('index.html'));
  for (const name of ASSETS) router.get(`/assets/${name}`, serve(name));
  return router;
}
